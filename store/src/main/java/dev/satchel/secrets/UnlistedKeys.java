package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds keys in formats that no rule lists: a short prefix or suffix on a long random body, as in {@code acme_…}.
 * Object ids, hashes and generated file names are built the same way, so the key must be a word by itself, longer than
 * ids usually are, and not named as one of those.
 */
final class UnlistedKeys {
    /** The ids of most services have 27 random characters or fewer. */
    private static final int SHORTEST_BODY = 28;

    /** Holds after a word such as "key", and after a dot or a bar, which ids do not use. */
    private static final int SHORTEST_PLAIN_BODY = 20;

    private static final int LONGEST_KEY = 1000;
    private static final int LONGEST_PART = 10;
    private static final int MOST_PARTS = 3;
    private static final String SEPARATORS = "_-.~";

    /** In a prefix, these say that a key follows. */
    private static final Set<String> KEY_WORDS = Chars.setOf("key apikey token tok secret pat sk rk ak");

    /** These say that a hash, something public or an object's id follows. */
    private static final Set<String> ID_WORDS = Chars.setOf("sha md blake hash digest checksum commit rev git etag"
            + " integrity nonce sig cache deps node npm pip yarn build image layer blob tmp temp backup snapshot id uid uuid guid cid pk pub"
            + " public publishable pubkey flwpubk phc site verify ssh msg req resp rs fc ws call toolu srvtoolu chatcmpl"
            + " cmpl asst thread conv run job task batch msgbatch file trace span txn tx evt event order cs user org"
            + " acct prj dpl addr cursor page pvt pvti pvtf pvtssf prrt prrc");

    /** Things that services and tools name with hex digits. A key's prefix names its vendor instead. */
    private static final Set<String> OBJECTS = Chars.setOf("account artifact asset attachment block bucket calendar"
            + " channel chat chunk cluster collection comment container conversation customer dataset deployment device"
            + " document entity execution folder group index instance invoice item message model network object"
            + " operation payment pod project record request resource response revision sandbox store subscription"
            + " tenant transaction upload version video volume workflow workspace");

    /** The usual short forms of those and their like. */
    private static final Set<String> SHORT_OBJECTS = Chars.setOf(
            "blk cal cfile cntr ctr cus doc exec grp img inst inv mcpl mcpr obj proj rec res sbx sub ver vol vs wf");

    private final Rule rule;
    private final String text;
    private final List<Match> found = new ArrayList<>();
    private int readTo;

    UnlistedKeys(Rule rule, String text) {
        this.rule = rule;
        this.text = text;
    }

    /** Judges the word around this run. Runs must come in order, and no word is read twice. */
    void lookAt(int runStart, int runEnd) {
        if (runStart < readTo || text.charAt(runStart) == '/' || !mayBeRandom(runStart, runEnd)) {
            return;
        }
        int start = runStart;
        while (isWordPart(Chars.at(text, start - 1))) {
            start--;
        }
        int end = runEnd;
        while (isWordPart(Chars.at(text, end))) {
            end++;
        }
        readTo = end;
        while (end > start && text.charAt(end - 1) == '.') {
            end--;
        }
        // Markdown's _emphasis_, and the n of an escaped line end, are not part of the word.
        while (end - start > 2 && text.charAt(start) == '_' && text.charAt(end - 1) == '_') {
            start++;
            end--;
        }
        start += text.startsWith("\\n", start - 1) ? 1 : 0;
        if (end - start > LONGEST_KEY || !Chars.isAlphanumeric(text.charAt(start))) {
            return;
        }
        String word = text.substring(start, end);
        int first = numberBefore(start, end);
        boolean isKey = first < start ? isRandom(word) : hasPrefix(word, start) || hasSuffix(word);
        if (isKey && standsAlone(first, end) && !Verdict.isPublicKey(word)) {
            found.add(new Match(rule, first, endWithPadding(end)));
        }
    }

    /** The other rules' merged matches, and the keys that they have missed. They know better where a value starts. */
    List<Match> addTo(List<Match> known) {
        if (found.isEmpty()) {
            return known;
        }
        List<Match> all = new ArrayList<>(known);
        int next = 0;
        for (Match key : found) {
            while (next < known.size() && known.get(next).end() < key.end()) {
                next++;
            }
            if (next == known.size() || known.get(next).start() > (key.start() + key.end()) / 2) {
                all.add(key);
            }
        }
        return Match.merged(all);
    }

    /** Some keys go on after the padding of their first part. */
    private int endWithPadding(int end) {
        int at = end;
        while (Chars.at(text, end) == '=' && (isWordPart(Chars.at(text, at)) || Chars.at(text, at) == '=')) {
            at++;
        }
        readTo = Math.max(readTo, at);
        return at > end && text.charAt(at - 1) == '.' ? at - 1 : at;
    }

    private static boolean isWordPart(char c) {
        return Chars.isAlphanumeric(c) || c == '_' || c == '-' || c == '.' || c == '~' || c == '+' || c == '/';
    }

    /** Most long words are names and paths, and this spares them the slower tests. */
    private boolean mayBeRandom(int start, int end) {
        int breaks = 0;
        for (int at = start; at < end && breaks < 2; at++) {
            breaks += Chars.breaksSpelling(text, at) ? 1 : 0;
        }
        return breaks == 2;
    }

    /** Not in a URL's query, an address, a Windows path or code, and not introduced as an id. */
    private boolean standsAlone(int start, int end) {
        char before = Chars.at(text, start - 1);
        int name = start - 1;
        while (before == '=' && start - name < 32 && isWordPart(Chars.at(text, name - 1))) {
            name--;
        }
        return !Chars.isOneOf(before, "\\#@$%")
                && !(before == '=' && Chars.isOneOf(Chars.at(text, name - 1), "?&"))
                && !Chars.isOneOf(Chars.at(text, end), "@(")
                && !Verdict.followsNameOfIdentifier(text, start);
    }

    private boolean hasPrefix(String word, int start) {
        int body = 0;
        for (int parts = 0; parts < MOST_PARTS && Chars.isLetter(word.charAt(0)); parts++) {
            int end = body;
            while (end - body <= LONGEST_PART && Chars.isAlphanumeric(Chars.at(word, end))) {
                end++;
            }
            if (!Chars.isOneOf(Chars.at(word, end), SEPARATORS) || !isAffix(word.substring(body, end))) {
                break;
            }
            body = end + 1;
        }
        if (body < 2 || word.length() - body < SHORTEST_PLAIN_BODY) {
            return false;
        }
        List<String> names = Chars.words(word, 0, body);
        if (!Collections.disjoint(names, ID_WORDS)) {
            return false;
        }
        boolean saysKey = !Collections.disjoint(names, KEY_WORDS);
        String rest = word.substring(body);
        if (Shapes.isHex(rest)) {
            String prefix = word.substring(0, body);
            return isHexKey(prefix, rest, saysKey) && (saysKey || !namesObject(prefix, names, start));
        }
        // One letter and a separator start many a random id by chance.
        return (body > 2 || Placeholders.isMadeOf(rest, ""))
                && rest.length() >= (saysKey || isAfterDot(word, body) ? SHORTEST_PLAIN_BODY : SHORTEST_BODY)
                && isRandom(rest);
    }

    /**
     * Before hex digits, only the prefix tells an id from a key. An id's is a single letter, ends in a kind of object, or
     * is short for the kind that is named just before it, as in "workspace wksp_…".
     */
    private boolean namesObject(String prefix, List<String> names, int start) {
        String name = names.get(names.size() - 1);
        String before = Verdict.wordBefore(text, start);
        return prefix.length() == 2
                || OBJECTS.contains(name)
                || SHORT_OBJECTS.contains(name)
                || (OBJECTS.contains(before) && isShortFor(name, before));
    }

    private static boolean isShortFor(String letters, String word) {
        int at = 0;
        for (int i = 1; i < letters.length() && at >= 0; i++) {
            at = word.indexOf(letters.charAt(i), at + 1);
        }
        return at >= 0 && letters.charAt(0) == word.charAt(0);
    }

    private static boolean isAfterDot(String word, int body) {
        return word.charAt(body - 1) == '.' && Placeholders.isMadeOf(word.substring(body), "");
    }

    /** Where the number starts in {@code 1234|…}, as Meta's and Laravel's tokens do; or else {@code start}. */
    private int numberBefore(int start, int end) {
        int at = start - 1;
        while (Chars.at(text, start - 1) == '|' && Chars.isDigit(Chars.at(text, at - 1))) {
            at--;
        }
        boolean inTable = Chars.at(text, at - 1) == '|' || Chars.at(text, end) == '|';
        return at < start - 1 && !inTable && Chars.startsWord(text, at) ? at : start;
    }

    private static boolean hasSuffix(String word) {
        int separator = Math.max(word.lastIndexOf('_'), word.lastIndexOf('-'));
        if (separator < SHORTEST_BODY) {
            return false;
        }
        String body = word.substring(0, separator);
        String suffix = word.substring(separator + 1);
        String name = suffix.toLowerCase(Locale.ROOT);
        // A hash often has a word after it, such as "-dirty", and so have the names in a Nix store.
        boolean mayBeHash = Shapes.isHex(body) || (word.charAt(separator) == '-' && isOneCase(body));
        return suffix.length() >= 2
                && Chars.isLetter(suffix.charAt(0))
                && isAffix(suffix)
                && !ID_WORDS.contains(name)
                && Collections.disjoint(Chars.words(body, 0, body.indexOf('_') + 1), ID_WORDS)
                && Placeholders.isMadeOf(body, "_")
                && (mayBeHash ? KEY_WORDS.contains(name) && Shapes.isKey(body) : isRandom(body));
    }

    /** Short, and written as a person would: in one case, or with a capital first. */
    private static boolean isAffix(String part) {
        return !part.isEmpty()
                && part.length() <= LONGEST_PART
                && Placeholders.isMadeOf(part, "")
                && (isOneCase(part) || (part.length() > 3 && isOneCase(part.substring(1)) && Shapes.isWordy(part)));
    }

    private static boolean isOneCase(String text) {
        return text.equals(text.toLowerCase(Locale.ROOT)) || text.equals(text.toUpperCase(Locale.ROOT));
    }

    /** Tags and cache keys end in a hash, after a dash; ids end in a UUID without its dashes. */
    private static boolean isHexKey(String prefix, String body, boolean saysKey) {
        int length = body.length();
        boolean likeTag = length == 40 || ((length == 64 || length == 128) && prefix.length() > 5);
        return length >= 32
                && Placeholders.isMadeOf(body, "")
                && !body.startsWith("0x")
                && (saysKey || (length > 32 && (prefix.endsWith("_") || (prefix.endsWith("-") && !likeTag))))
                && Shapes.isKey(body);
    }

    /** Random from end to end, and so not a name, path or file name that has a hash in it. */
    private static boolean isRandom(String body) {
        int dot = body.lastIndexOf('.');
        boolean extension = dot >= 0 && body.length() - dot <= LONGEST_PART;
        boolean base64 = body.indexOf('/') >= 0 || body.indexOf('+') >= 0;
        if (extension || (base64 && !Placeholders.isMadeOf(body, "+/")) || Shapes.wordiness(body) >= 0.55) {
            return false;
        }
        int random = 0;
        for (String part : body.split("[-_.+/]", -1)) {
            boolean word = part.length() >= 4 && isOneCase(part.substring(1)) && Shapes.isWordy(part);
            if (word && (base64 || part.length() >= 7)) {
                return false;
            }
            random += word || Shapes.isHex(part) || (part.length() < 16 && isOneCase(part)) ? 0 : part.length();
        }
        return random * 2 > body.length() && Shapes.isKey(body);
    }
}
