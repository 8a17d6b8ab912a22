package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.List;

/** Reads down the columns of markdown tables. It must be asked about labels in their order. */
final class Tables {
    /** Each column read is a pass over the table. */
    private static final int MOST_COLUMNS = 8;

    private final String text;
    private int lineStart;
    private int lineEnd = -1;
    private int columnsLeft;

    Tables(String text) {
        this.text = text;
    }

    /** What starts each cell under the label, if the label is in a header. */
    List<Candidate> below(Label label) {
        if (label.end() > lineEnd) {
            enterLine(label.keywordStart());
        }
        if (columnsLeft == 0) {
            return List.of();
        }
        columnsLeft--;
        int column = 0;
        for (int at = border(firstCell(lineStart), lineEnd); at < label.start(); at = border(at + 1, lineEnd)) {
            column++;
        }
        List<Candidate> cells = new ArrayList<>();
        int row = nextLine(endOfLine(nextLine(lineEnd)));
        for (int end = endOfLine(row); border(row, end) < end && !isRule(row); end = endOfLine(row)) {
            int cell = firstCell(row);
            for (int skipped = 0; skipped < column && cell < end; skipped++) {
                cell = border(cell, end) + 1;
            }
            Candidate candidate = Candidate.first(text, cell, border(cell, end));
            if (candidate != null) {
                cells.add(candidate);
            }
            row = nextLine(end);
        }
        return cells;
    }

    private void enterLine(int inside) {
        lineEnd = endOfLine(inside);
        boolean header = isRule(nextLine(lineEnd));
        columnsLeft = header ? MOST_COLUMNS : 0;
        lineStart = inside;
        while (header && !Chars.isLineEnd(Chars.at(text, lineStart - 1))) {
            lineStart--;
        }
    }

    /** Whether this line is the one of dashes under a header. */
    private boolean isRule(int line) {
        int end = Chars.skip(text, line, text.length(), "|-: \t");
        return Chars.isLineEnd(Chars.at(text, end))
                && border(line, end) < end
                && text.substring(line, end).contains("-");
    }

    private int firstCell(int row) {
        int at = Chars.skip(text, row, text.length(), " \t");
        return Chars.at(text, at) == '|' ? at + 1 : at;
    }

    private int border(int from, int end) {
        int at = from;
        while (at < end && (text.charAt(at) != '|' || Chars.at(text, at - 1) == '\\')) {
            at++;
        }
        return Math.min(at, end);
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
