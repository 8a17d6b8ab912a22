package dev.satchel.console;

import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** What a piece of text is, which decides how it looks. */
public enum Style {
    PLAIN(AttributedStyle.DEFAULT),
    STRONG(AttributedStyle.BOLD),
    FAINT(AttributedStyle.DEFAULT.faint()),
    NAME(AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN)),
    MATCH(AttributedStyle.BOLD.foreground(AttributedStyle.YELLOW)),
    GOOD(AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN)),
    WARNING(AttributedStyle.DEFAULT.foreground(AttributedStyle.YELLOW)),
    BAD(AttributedStyle.DEFAULT.foreground(AttributedStyle.RED));

    @SuppressWarnings("ImmutableEnumChecker") // AttributedStyle is immutable, but does not declare it.
    private final AttributedStyle look;

    Style(AttributedStyle look) {
        this.look = look;
    }

    AttributedStyle look() {
        return look;
    }

    /** Styles text that is already masked, with each control character replaced by a visible one. */
    public AttributedString of(String masked) {
        char[] characters = masked.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char c = characters[i];
            if (c < ' ' && c != '\n' && c != '\t') {
                characters[i] = (char) ('␀' + c);
            } else if ((c >= 0x7f && c <= 0x9f) || c == 0x202d || c == 0x202e) {
                characters[i] = 0xfffd;
            }
        }
        return new AttributedString(new String(characters), look);
    }
}
