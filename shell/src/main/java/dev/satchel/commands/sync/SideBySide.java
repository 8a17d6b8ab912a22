package dev.satchel.commands.sync;

import dev.satchel.command.Call;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Wrap;
import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;

/** Two texts in two columns. */
final class SideBySide {
    private static final int WIDEST = 160;
    private static final int MOST_LINES = 60;

    private SideBySide() {}

    static void print(Call call, String leftTitle, String left, String rightTitle, String right) {
        int width = (Math.min(WIDEST, call.console().columns()) - 3) / 2;
        List<AttributedString> first = column(call.console(), leftTitle, left, width);
        List<AttributedString> second = column(call.console(), rightTitle, right, width);
        int used = first.stream().mapToInt(AttributedString::columnLength).max().orElse(0);
        for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
            AttributedString cell = i < first.size() ? first.get(i) : AttributedString.EMPTY;
            AttributedString gap = Style.FAINT.of(" ".repeat(used - cell.columnLength()) + " │ ");
            call.reply().say(cell, gap, i < second.size() ? second.get(i) : AttributedString.EMPTY);
        }
    }

    private static List<AttributedString> column(Console console, String title, String text, int width) {
        List<AttributedString> lines = new ArrayList<>(Wrap.lines(console.text(title, Style.STRONG), width));
        String masked = console.mask(text).replace("\t", "    ");
        List<AttributedString> body =
                Wrap.lines(text.isEmpty() ? Style.FAINT.of("(nothing)") : Style.PLAIN.of(masked), width);
        lines.addAll(body.subList(0, Math.min(MOST_LINES, body.size())));
        if (body.size() > MOST_LINES) {
            lines.add(Style.FAINT.of("… " + (body.size() - MOST_LINES) + " more"));
        }
        return lines;
    }
}
