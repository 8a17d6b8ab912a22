package dev.satchel.merge;

import dev.satchel.text.Text;

/** Puts a file's own line ends back on text that was merged with {@code \n}. */
final class LineEnds {
    private static final String MIXED = "mixed";

    private LineEnds() {}

    /** The one line end that the text uses, or a word for several; empty if it has a single unended line. */
    static String style(Text text) {
        String content = text.content();
        if (content.indexOf('\r') < 0) {
            return content.indexOf('\n') < 0 ? "" : "\n";
        }
        String end = text.lineEnd();
        return text.normalized().replace("\n", end).equals(content) ? end : MIXED;
    }

    /** In a file of mixed line ends, each line that is still there keeps its own. */
    static String restore(String merged, Text model) {
        String usual = model.lineEnd();
        if (!style(model).equals(MIXED)) {
            return usual.equals("\n") ? merged : merged.replace("\n", usual);
        }
        Tokens before = Tokens.lines(model.normalized());
        String[] ends = new String[before.size()];
        for (int i = 0, at = 0; i < ends.length && before.get(i).endsWith("\n"); i++) {
            at += before.get(i).length() - 1;
            ends[i] = model.content().startsWith("\r\n", at)
                    ? "\r\n"
                    : model.content().substring(at, at + 1);
            at += ends[i].length();
        }
        Tokens after = Tokens.lines(merged);
        int[] match = Diff.match(before, after);
        StringBuilder out = new StringBuilder();
        for (int j = 0; j < match.length; j++) {
            String end = match[j] < 0 || ends[match[j]] == null ? usual : ends[match[j]];
            String line = after.get(j).replace("\n", end);
            // A blank line's LF after a lone CR would read as one CRLF.
            boolean fuses = line.equals("\n") && j > 0 && out.charAt(out.length() - 1) == '\r';
            out.append(fuses ? "\r" : line);
        }
        return out.toString();
    }
}
