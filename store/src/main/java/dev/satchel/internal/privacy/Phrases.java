package dev.satchel.internal.privacy;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A file as hashes of its phrases: each four words in a row, and each shorter line. Letter case, punctuation, line ends
 * and encoding make no difference. A short heading equals only the same heading. A binary file is one phrase.
 */
final class Phrases {
    /** A word that is unlikely to be in two texts by chance, such as an account number, weighs as much as a sentence. */
    static final int SENTENCE = 14;

    private static final int WORDS = 4;
    private static final int ORDINARY = 1;
    private static final int UNUSUAL = 2;
    private static final int LONG_WORD = 11;

    /** As in PROJ-1234. It names a subject that many notes share. */
    private static final Pattern TICKET = Pattern.compile("[A-Z][A-Z0-9]*-\\d{1,6}");

    /** Enough to judge by, and a bound on the memory that a copy of a huge file takes. */
    private static final int MOST_MATCHES = 100_000;

    /** Frontmatter that says nothing of its own, and that many files have alike. */
    private static final Set<String> ROUTINE_KEYS = Set.of(
            "name",
            "type",
            "node_type",
            "tags",
            "project",
            "paths",
            "supersedes",
            "expires",
            "pinned",
            "created",
            "modified",
            "updated",
            "date",
            "originSessionId",
            "metadata");

    /**
     * A phrase that was looked for and found.
     *
     * @param line from 1
     * @param start how many words of the file come before it
     * @param weights of its words
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Match(long hash, int line, int start, int[] weights) {}

    /** A line that has words. {@code routine} ones are those that templates bring. */
    private record Line(int number, List<String> words, boolean heading, boolean routine) {
        boolean isShortHeading() {
            return heading && words.size() < WORDS;
        }

        LongStream phrases() {
            long[] each = hashes(words);
            if (isShortHeading()) {
                return LongStream.of(~phrase(each, 0, each.length));
            }
            int length = Math.min(WORDS, each.length);
            return IntStream.rangeClosed(0, each.length - length).mapToLong(i -> phrase(each, i, length));
        }
    }

    private final byte[] bytes;
    private final boolean binary;
    private final String content;
    private final Frontmatter frontmatter;

    Phrases(byte[] bytes) {
        this.bytes = bytes;
        binary = Text.isBinary(bytes);
        content = binary ? "" : Text.decode(bytes).normalized();
        frontmatter = Frontmatter.parse(content);
    }

    Hashes all() {
        LongStream.Builder hashes = LongStream.builder();
        if (binary) {
            hashes.add(hashOfBytes());
        }
        readLines(line -> line.phrases().forEach(hashes));
        return Hashes.of(hashes.build());
    }

    /** The first place of each wanted phrase, in order. A short line of another file is found inside a longer one too. */
    List<Match> find(LongPredicate wanted) {
        Map<Long, Match> found = new LinkedHashMap<>();
        if (binary && wanted.test(hashOfBytes())) {
            return List.of(new Match(hashOfBytes(), 1, 0, new int[] {SENTENCE}));
        }
        int[] wordsBefore = {0};
        readLines(line -> {
            long[] each = hashes(line.words());
            if (line.isShortHeading() && found.size() < MOST_MATCHES) {
                line.phrases()
                        .filter(wanted)
                        .forEach(hash -> found.putIfAbsent(
                                hash, new Match(hash, line.number(), wordsBefore[0], weights(line, 0, each.length))));
            }
            for (int i = 0; i < each.length && found.size() < MOST_MATCHES; i++) {
                for (int length = 1; length <= WORDS && i + length <= each.length; length++) {
                    long hash = phrase(each, i, length);
                    if (wanted.test(hash) && !found.containsKey(hash)) {
                        found.put(hash, new Match(hash, line.number(), wordsBefore[0] + i, weights(line, i, length)));
                    }
                }
            }
            wordsBefore[0] += each.length;
        });
        return List.copyOf(found.values());
    }

    /** Whether some line shares no phrase with the other file. */
    boolean hasLineOfItsOwn(LongPredicate inOther) {
        boolean[] found = {false};
        readLines(line -> found[0] |= line.phrases().noneMatch(inOther));
        return found[0];
    }

    /** The first line that has a wanted phrase, and none that the other file lacks. Headings do not count. */
    OptionalInt findWholeLine(LongPredicate wanted, LongPredicate inOther) {
        IntStream.Builder found = IntStream.builder();
        readLines(line -> {
            if (!line.routine()
                    && line.phrases().allMatch(inOther)
                    && line.phrases().anyMatch(wanted)) {
                found.add(line.number());
            }
        });
        return found.build().findFirst();
    }

    /** The first phrase of each line. */
    Hashes lineStarts() {
        LongStream.Builder starts = LongStream.builder();
        readLines(line -> line.phrases().findFirst().ifPresent(starts));
        return Hashes.of(starts.build());
    }

    /** What files from one template have in common: their first line, and each heading after another. */
    Hashes outline() {
        LongStream.Builder outline = LongStream.builder();
        long previous = 0;
        for (Iterator<String> lines =
                        content.substring(frontmatter.bodyStart()).lines().iterator();
                lines.hasNext(); ) {
            String line = lines.next().strip();
            if (line.startsWith("#") || (previous == 0 && !line.isEmpty())) {
                long hash = hash(line);
                outline.add(previous * 31 + hash);
                previous = hash;
            }
        }
        return Hashes.of(outline.build());
    }

    /** What a copy keeps, and another file from the same template does not. */
    Hashes names(String path) {
        return Hashes.of(Stream.of(PathRules.stem(path), frontmatter.text("name"), frontmatter.text("description"))
                .filter(name -> !name.isEmpty())
                .mapToLong(Phrases::hash));
    }

    private void readLines(Consumer<Line> reader) {
        int number = 0;
        int bodyStart = frontmatter.bodyStart();
        for (int start = 0; start < content.length(); ) {
            int end = content.indexOf('\n', start);
            end = end < 0 ? content.length() : end;
            number++;
            String line = content.substring(start, end);
            List<String> words = words(start < bodyStart ? valueAt(start, line) : line);
            if (!words.isEmpty()) {
                boolean label = start < bodyStart && words.size() <= 2 && !line.startsWith("description:");
                boolean heading = line.startsWith("#");
                reader.accept(new Line(number, words, heading, label || heading));
            }
            start = end + 1;
        }
    }

    private String valueAt(int start, String line) {
        for (Frontmatter.Entry entry : frontmatter.entries()) {
            if (entry.start() <= start && start < entry.end() && ROUTINE_KEYS.contains(entry.key())) {
                return "";
            }
        }
        int colon = line.indexOf(':');
        return colon > 0 && line.lastIndexOf(' ', colon) < 0 ? line.substring(colon + 1) : line;
    }

    /** A path, an address or a date is one word. In scripts without spaces, each character is one. */
    private static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int start = -1;
        int end = -1;
        for (int i = 0; i <= line.length(); i++) {
            char c = i < line.length() ? line.charAt(i) : ' ';
            boolean letter = Character.isLetterOrDigit(c);
            boolean unspaced = letter && isUnspaced(c);
            if (letter && !unspaced) {
                start = start < 0 ? i : start;
                end = i + 1;
            } else if (start >= 0 && "-_./:@'’".indexOf(c) < 0) {
                words.add(line.substring(start, end));
                start = -1;
            }
            if (unspaced) {
                words.add(String.valueOf(c));
            }
        }
        return words;
    }

    private static boolean isUnspaced(char c) {
        return (c >= 0x3040 && c <= 0x9fff) || (c >= 0x0e00 && c <= 0x0eff);
    }

    private static int[] weights(Line line, int from, int length) {
        int[] weights = new int[length];
        for (int i = 0; i < length; i++) {
            String word = line.words().get(from + i);
            // Two such characters make about one word.
            weights[i] = isUnspaced(word.charAt(0)) ? (from + i) % 2 : weight(word, from + i == 0);
            if (weights[i] == SENTENCE
                    && (length < WORDS || line.routine())
                    && TICKET.matcher(word).matches()) {
                weights[i] = UNUSUAL;
            }
            // Templates bring the same headings, and the same short values in frontmatter.
            weights[i] = line.routine() && weights[i] < SENTENCE ? 0 : weights[i];
        }
        return weights;
    }

    private static int weight(String word, boolean first) {
        if (isIdentifier(word)) {
            return SENTENCE;
        }
        boolean name = !first && word.length() > 1 && Character.isUpperCase(word.charAt(0));
        boolean longWord = word.length() >= LONG_WORD && word.indexOf('.') < 0 && word.indexOf('/') < 0;
        return name || longWord || Character.isDigit(word.charAt(0)) ? UNUSUAL : ORDINARY;
    }

    /** Long, with digits, and no date, time, version, path or address, which unrelated notes often share. */
    private static boolean isIdentifier(String word) {
        return word.length() >= 8
                && word.chars().filter(Character::isDigit).count() >= 2
                && word.chars().noneMatch(c -> c == '/' || c == '.' || c == ':')
                && !word.matches(".*(19|20)\\d\\d-?[01]\\d-?[0-3]\\d.*");
    }

    private static long[] hashes(List<String> words) {
        long[] hashes = new long[words.size()];
        for (int i = 0; i < hashes.length; i++) {
            hashes[i] = hash(words.get(i));
        }
        return hashes;
    }

    private static long phrase(long[] words, int from, int length) {
        long hash = length;
        for (int i = from; i < from + length; i++) {
            hash = Long.rotateLeft(hash ^ words[i], 29) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }

    /** FNV-1a, of the text in lower case. */
    private static long hash(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ Character.toLowerCase(text.charAt(i))) * 0x100000001b3L;
        }
        return hash;
    }

    private long hashOfBytes() {
        return hash(Blob.idOf(bytes).name());
    }
}
