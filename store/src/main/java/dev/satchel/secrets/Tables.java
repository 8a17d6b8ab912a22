package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.List;

/**
 * Reads down the columns of tables: markdown, drawn with lines, comma- or tab-separated, or lined up with spaces. It must be asked about
 * labels in their order.
 */
final class Tables {
    /** Each column read is a pass over the table. */
    private static final int MOST_COLUMNS = 8;

    private static final int LONGEST_PLAIN_HEADER = 200;
    private static final int LONGEST_TITLE = 24;

    record Cell(int start, int end) {}

    private final String text;
    private int lineStart;
    private int lineEnd = -1;
    private int columnsLeft;
    private char separator;

    /** Any row of a plain or drawn table could pass for a header, so none is looked for among rows already read. */
    private int readTo;

    Tables(String text) {
        this.text = text;
    }

    /** The cells under the label, if the label is in a header. */
    List<Cell> below(Label label) {
        if (label.end() > lineEnd) {
            enterLine(label);
        }
        if (columnsLeft == 0) {
            return List.of();
        }
        columnsLeft--;
        int column = bordersIn(firstCell(lineStart), label.start());
        int borders = bordersIn(firstCell(lineStart), lineEnd);
        boolean drawn = separator == '│';
        boolean ruled = drawn || separator == '|';
        List<Cell> cells = new ArrayList<>();
        int row = nextLine(lineEnd);
        row = isRule(row) ? nextLine(endOfLine(row)) : row;
        for (int end = endOfLine(row); border(row, end) < end && !isRule(row); end = endOfLine(row)) {
            int cell = firstCell(row);
            if (!ruled && bordersIn(cell, end) != borders) {
                break;
            }
            for (int skipped = 0; skipped < column && cell < end; skipped++) {
                cell = afterBorder(border(cell, end), end);
            }
            cells.add(new Cell(cell, border(cell, end)));
            readTo = Math.max(readTo, end);
            row = nextLine(end);
            // Drawn tables may have a line under every row.
            row = drawn && isRule(row) ? nextLine(endOfLine(row)) : row;
        }
        return cells;
    }

    private void enterLine(Label label) {
        lineEnd = endOfLine(label.keywordStart());
        columnsLeft = 0;
        int next = nextLine(lineEnd);
        String rule = isRule(next) ? text.substring(next, endOfLine(next)) : "";
        boolean drawn = rule.contains("┼") && label.start() > readTo;
        boolean markdown = rule.contains("|") || rule.contains("+");
        separator = drawn ? '│' : markdown ? '|' : plainSeparator(label);
        if (separator == 0) {
            return;
        }
        lineStart = label.keywordStart();
        while (!Chars.isLineEnd(Chars.at(text, lineStart - 1))) {
            lineStart--;
        }
        columnsLeft = drawn || markdown || isPlainHeader() ? MOST_COLUMNS : 0;
    }

    /** The separator right next to the label, or 0. Two or more spaces count as one separator. */
    private char plainSeparator(Label label) {
        if (label.start() < readTo) {
            return 0;
        }
        int quote = Chars.at(text, label.end()) == '"' ? 1 : 0;
        for (int at : new int[] {label.end() + quote, label.start() - 1 - quote}) {
            if (Chars.isOneOf(Chars.at(text, at), ",;\t")) {
                return text.charAt(at);
            }
        }
        return text.startsWith("  ", label.end()) || text.startsWith("  ", label.start() - 2) ? ' ' : 0;
    }

    /** Whether the line is nothing but short titles. */
    private boolean isPlainHeader() {
        if (lineEnd - lineStart > LONGEST_PLAIN_HEADER || border(firstCell(lineStart), lineEnd) == lineEnd) {
            return false;
        }
        for (int cell = firstCell(lineStart); cell < lineEnd; cell = afterBorder(border(cell, lineEnd), lineEnd)) {
            String title = text.substring(cell, border(cell, lineEnd));
            if (title.length() > LONGEST_TITLE || title.chars().anyMatch(c -> Chars.isOneOf((char) c, "=:(./"))) {
                return false;
            }
        }
        // A line that ends in its separator is part of a list in code.
        return separator == ' ' || text.charAt(lineEnd - 1) != separator;
    }

    /** Whether this line is the one of dashes under a header. */
    private boolean isRule(int line) {
        int end = Chars.skip(text, line, text.length(), "|-:+ \t├─┼┤");
        return Chars.isLineEnd(Chars.at(text, end))
                && text.substring(line, end).chars().anyMatch(c -> c == '-' || c == '─');
    }

    private int firstCell(int row) {
        int at = Chars.skip(text, row, text.length(), separator == '\t' ? " " : " \t");
        return Chars.isOneOf(Chars.at(text, at), "|│") ? at + 1 : at;
    }

    private int bordersIn(int from, int end) {
        int count = 0;
        for (int at = border(from, end); at < end; at = border(afterBorder(at, end), end)) {
            count++;
        }
        return count;
    }

    private int border(int from, int end) {
        int at = from;
        while (at < end && !isBorder(at)) {
            at++;
        }
        return Math.min(at, end);
    }

    private boolean isBorder(int at) {
        return text.charAt(at) == separator
                && (separator == ' ' ? Chars.at(text, at + 1) == ' ' : Chars.at(text, at - 1) != '\\');
    }

    private int afterBorder(int border, int end) {
        return separator == ' ' ? Chars.skip(text, border + 1, end, " ") : border + 1;
    }

    private int endOfLine(int from) {
        int at = from;
        while (!Chars.isLineEnd(Chars.at(text, at))) {
            at++;
        }
        return at;
    }

    private int nextLine(int end) {
        return Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    }
}
