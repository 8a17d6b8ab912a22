package dev.satchel.console;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.AttributedString;
import org.jline.utils.WCWidth;

/** Breaks styled text into lines of a given width. */
public final class Wrap {
    private Wrap() {}

    /** Breaks at spaces where there are any, and at every line end. Always at least one line. */
    public static List<AttributedString> lines(AttributedString text, int width) {
        List<AttributedString> lines = new ArrayList<>();
        int start = 0;
        int space = -1;
        int used = 0;
        int at = 0;
        while (at < text.length()) {
            int character = text.codePointAt(at);
            used += Math.max(0, WCWidth.wcwidth(character));
            space = character == ' ' ? at : space;
            if (character == '\n' || (used > width && at > start)) {
                int end = character != '\n' && space > start ? space : at;
                lines.add(text.subSequence(start, end));
                start = end == space || character == '\n' ? end + 1 : end;
                at = start;
                used = 0;
            } else {
                at += Character.charCount(character);
            }
        }
        if (start < text.length() || lines.isEmpty()) {
            lines.add(text.subSequence(start, text.length()));
        }
        return lines;
    }
}
