package dev.satchel.console;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;

/** Rows in aligned columns, by the width that characters take on screen. */
public final class Table {
    private static final int GAP = 2;
    /** One very long cell pushes only its own row out of line. */
    private static final int WIDEST_PADDING = 60;

    private static final int NARROWEST_CUT = 12;

    private final List<String> headings;
    private final List<List<String>> rows = new ArrayList<>();

    /** With no headings, the table is a list of labelled lines. */
    public Table(String... headings) {
        this.headings = List.of(headings);
    }

    public Table row(String... cells) {
        rows.add(List.of(cells));
        return this;
    }

    /** Where the terminal is too narrow, a table with headings cuts its last column, and one without wraps it. */
    public void print(Console console) {
        List<List<AttributedString>> cells = new ArrayList<>();
        if (!headings.isEmpty() && !rows.isEmpty()) {
            cells.add(headings.stream().map(Style.STRONG::of).toList());
        }
        for (List<String> row : rows) {
            List<AttributedString> styled = new ArrayList<>();
            for (String cell : row) {
                String flat = console.mask(cell).replace('\n', ' ').replace('\t', ' ');
                styled.add((styled.isEmpty() ? Style.NAME : Style.PLAIN).of(flat));
            }
            cells.add(styled);
        }
        int[] widths = new int[cells.stream().mapToInt(List::size).max().orElse(0)];
        int widest = Math.min(WIDEST_PADDING, console.columns() / 5 * 2);
        for (List<AttributedString> row : cells) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], Math.min(widest, row.get(i).columnLength()));
            }
        }
        cells.forEach(row -> print(console, row, widths));
    }

    private void print(Console console, List<AttributedString> row, int[] widths) {
        int last = row.size() - 1;
        while (last > 0 && row.get(last).length() == 0) {
            last--;
        }
        AttributedStringBuilder line = new AttributedStringBuilder();
        int start = 0;
        for (int i = 0; i < last; i++) {
            start += widths[i] + GAP;
            line.append(row.get(i));
            line.append(" ".repeat(Math.max(GAP, start - line.columnLength())));
        }
        int room = Math.max(NARROWEST_CUT, console.columns() - line.columnLength());
        AttributedString end = row.get(last);
        if (end.columnLength() <= room) {
            console.print(line.append(end).toAttributedString());
        } else if (!headings.isEmpty()) {
            console.print(
                    line.append(end.columnSubSequence(0, room - 1)).append("…").toAttributedString());
        } else {
            AttributedString margin = line.toAttributedString();
            for (AttributedString piece : Wrap.lines(end, room)) {
                console.print(margin, piece);
                margin = Style.PLAIN.of(" ".repeat(margin.columnLength()));
            }
        }
    }
}
