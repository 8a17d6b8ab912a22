package dev.satchel.conversations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.ClaudeFolders;
import dev.satchel.base.Json;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts this device's memory folder in place of another's, in what Claude Code attached to a conversation. A resume sends
 * the saved system prompt again, which tells the agent where to write.
 *
 * <p>A line is known on every device by a hash of its bytes. So a changed line ends with a field that says what was
 * replaced, and reading it undoes the change.
 *
 * @param here the folder on this device
 */
record MemoryPath(Path here) {
    private static final String FIELD = ",\"satchelMemoryPath\":\"";
    private static final int LONGEST_FIELD = 1 << 14;

    /** Patterns for JSON text, in which a Windows separator is two characters. */
    private static final String SEPARATOR = "(?:/|\\\\\\\\)";

    private static final String ABSOLUTE = "(?:/|[A-Za-z]:)[^`\"]{1,1000}?";

    /** The user may have chosen any folder, so in these two places it is known by the text around it. */
    private static final String IN_PROMPT = "(?<=memory at `|memory system at `)" + ABSOLUTE + "(?=`)";

    private static final String OF_INDEX = "(?<=\"path\":\")" + ABSOLUTE + "(?=MEMORY\\.md\",\"type\":\"AutoMem\")";

    /** The bytes of an attachment's line, with this device's folder in them. */
    byte[] putInto(byte[] line, Chunk.Origin origin) {
        // One character for each byte, so that bytes that are not UTF-8 stay as they are.
        String text = new String(line, ISO_8859_1);
        String named = text.contains("\"prompt_snapshot\"") ? IN_PROMPT : OF_INDEX;
        Matcher found = Pattern.compile(named + "|" + usualFolder(origin)).matcher(text);
        if (!found.find()) {
            return line;
        }
        String from = found.group();
        String to = asJsonText(here + (from.endsWith("/") || from.endsWith("\\") ? File.separator : ""));
        String changed = text.replace(from, to);
        int end = changed.lastIndexOf('}');
        String note = Base64.getEncoder().encodeToString((from + "\n" + to).getBytes(ISO_8859_1));
        byte[] noted = (changed.substring(0, end) + FIELD + note + "\"" + changed.substring(end)).getBytes(ISO_8859_1);
        return !from.equals(to) && noted.length < LogReader.LONGEST_HEAD && Arrays.equals(undo(noted), line)
                ? noted
                : line;
    }

    /** A line as its own device wrote it. */
    static byte[] undo(byte[] line) {
        int close = line.length - (line.length > 0 && line[line.length - 1] == '\r' ? 3 : 2);
        if (close < FIELD.length() || line[close] != '"' || line[close + 1] != '}') {
            return line;
        }
        int value = close;
        while (value > FIELD.length() && close - value < LONGEST_FIELD && line[value - 1] != '"') {
            value--;
        }
        int field = value - FIELD.length();
        if (!new String(line, field, FIELD.length(), ISO_8859_1).equals(FIELD)) {
            return line;
        }
        try {
            byte[] note = Base64.getDecoder().decode(Arrays.copyOfRange(line, value, close));
            String[] fromAndTo = new String(note, ISO_8859_1).split("\n", -1);
            String text = new String(line, ISO_8859_1);
            return fromAndTo.length != 2 || fromAndTo[1].isEmpty()
                    ? line
                    : (text.substring(0, field).replace(fromAndTo[1], fromAndTo[0]) + text.substring(close + 1))
                            .getBytes(ISO_8859_1);
        } catch (IllegalArgumentException notWrittenBySatchel) {
            return line;
        }
    }

    /** The session's own memory folder on the other device, however the text around it is worded. */
    private static String usualFolder(Chunk.Origin origin) {
        List<String> names = new ArrayList<>(List.of(Pattern.quote(origin.item().folder())));
        for (String path = origin.project(); !path.isEmpty(); path = FolderMapping.parent(path)) {
            names.add(ClaudeFolders.nameOfText(path));
        }
        String start = origin.home().isEmpty()
                ? "(?<=`)" + ABSOLUTE
                : "(?:(?<=`)" + ABSOLUTE + "|" + Pattern.quote(asJsonText(origin.home())) + SEPARATOR + "\\.claude)";
        return String.join(
                        SEPARATOR, start, AgentFile.PROJECTS, "(?:" + String.join("|", names) + ")", "memory(?![\\w-])")
                + SEPARATOR + "?";
    }

    private static String asJsonText(String text) {
        String quoted = Json.line(text);
        return new String(quoted.substring(1, quoted.length() - 1).getBytes(UTF_8), ISO_8859_1);
    }
}
