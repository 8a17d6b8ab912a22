package dev.satchel.memory;

import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes one line of a memory that has no description. */
final class Summary {
    private static final int LENGTH = 160;
    private static final int MOST_LINES = 120;
    private static final int LONGEST_LINE = 2000;

    private static final Pattern LINE_START = Pattern.compile(
            "^(?:[>\\s]|#++(?=\\s)|[-*+](?=\\s)|\\d{1,3}[.)](?=\\s)|\\[[ xX]](?=\\s)|\\[![\\w-]+][-+]?)++");
    private static final Pattern NO_TEXT = Pattern.compile(
            "!\\[\\[[^]]*+]]|!\\[[^]]*+]\\([^)]*+\\)|\\{\\{[^}]*+}}|<%[^%]*+%>|</?(?:a|b|br|div|details|summary|h\\d|img|p|span)\\b[^<>]*+>|\\*\\*");
    private static final Pattern LINK = Pattern.compile("\\[\\[(?:[^]|]*+\\|)?([^]]*+)]]|\\[([^]\\[]*+)]\\([^)]*+\\)");
    private static final Pattern NOT_WORDS = Pattern.compile(LINK.pattern() + "|https?://\\S++|(?<!\\S)#\\S++");

    /** A label of up to three words and its value, as in {@code Date: 2026-01-05} or {@code tags:: ops}. */
    private static final Pattern FIELD =
            Pattern.compile("([^\\s:：.`]{1,20}(?: [^\\s:：.`]{1,20}){0,2})(::|:(?=\\s|$)|：)\\s*(.*)");

    private static final Pattern ABOUT_THE_FILE = Pattern.compile(
            "(?i)(last )?(date|created|updated|modified|edited|reviewed)( at| on| by)?|authors?|owners?|tags?|keywords?|alias(es)?|status|type|id|version|session( id)?|source|related|deciders|attendees");

    private Summary() {}

    /** The first prose; without any, the first {@code key: value} lines that say something; else the first heading. */
    static String of(String body) {
        List<String> lines = body.lines()
                .limit(MOST_LINES)
                .map(line -> Words.printable(line.substring(0, Math.min(line.length(), LONGEST_LINE)))
                        .strip())
                .toList();
        String heading = "";
        List<String> fields = new ArrayList<>();
        String until = "";
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!until.isEmpty()) {
                until = line.contains(until) ? "" : until;
                continue;
            } else if (line.startsWith("```") || line.startsWith("~~~") || line.startsWith("<!--")) {
                until = !line.startsWith("<") ? line.substring(0, 3) : line.contains("-->") ? "" : "-->";
                continue;
            }
            String marked = NO_TEXT.matcher(LINE_START.matcher(line).replaceFirst(""))
                    .replaceAll("")
                    .strip();
            String text = LINK.matcher(marked).replaceAll("$1$2");
            boolean underlined = i + 1 < lines.size() && lines.get(i + 1).startsWith("===");
            Matcher field = FIELD.matcher(text);
            if (line.matches("(?s)#+ .*") || underlined) {
                heading = heading.isEmpty() ? text : heading;
                continue;
            } else if (line.startsWith("|")
                    || NOT_WORDS.matcher(marked).replaceAll("").codePoints().noneMatch(Character::isLetter)) {
                continue;
            }
            if (!field.matches()) {
                return shorten(text + wrapped(lines, i));
            } else if (!field.group(2).equals("::")
                    && field.group(3).codePoints().anyMatch(Character::isLetterOrDigit)
                    && !field.group(3).matches("\\d{4}-\\d\\d-\\d\\d")
                    && !ABOUT_THE_FILE.matcher(field.group(1)).matches()) {
                if (isSentence(field.group(3))) {
                    return shorten(text);
                }
                fields.add(text);
            }
        }
        String said = String.join("; ", fields);
        return shorten(heading.isEmpty() || said.isEmpty() ? heading + said : heading + ": " + said);
    }

    /** The lines that go on with a sentence which an editor has wrapped. */
    private static String wrapped(List<String> lines, int first) {
        StringBuilder rest = new StringBuilder();
        for (int i = first + 1; i < lines.size() && rest.length() < LENGTH; i++) {
            String last = lines.get(i - 1);
            String line = lines.get(i);
            if (last.length() < 60
                    || ".!?:".indexOf(last.charAt(last.length() - 1)) >= 0
                    || line.isEmpty()
                    || !Character.isLetter(line.charAt(0))) {
                break;
            }
            rest.append(' ')
                    .append(LINK.matcher(NO_TEXT.matcher(line).replaceAll("")).replaceAll("$1$2"));
        }
        return rest.toString();
    }

    private static boolean isSentence(String text) {
        return text.split(" ", 5).length > 4
                || text.codePoints().filter(c -> c >= 0x3040).count() > 10;
    }

    /** Cuts between words, so that no secret is left as an unrecognisable half. */
    private static String shorten(String text) {
        return Words.shorten(Words.onOneLine(text).strip(), LENGTH);
    }
}
