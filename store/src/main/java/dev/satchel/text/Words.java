package dev.satchel.text;

import java.util.Collection;

/** Small turns of phrase that messages share. */
public final class Words {
    private Words() {}

    /** "1 memory", "2 memories". */
    public static String count(long number, String noun) {
        if (number == 1) {
            return "1 " + noun;
        }
        return number + " " + (noun.endsWith("ry") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s");
    }

    /** "a, b and 3 more". */
    public static String some(Collection<String> items, int most) {
        String shown = String.join(", ", items.stream().limit(most).toList());
        return items.size() > most ? shown + " and " + (items.size() - most) + " more" : shown;
    }

    /** Cuts to at most {@code most} characters, ellipsis included, never inside a run of ASCII or a character. */
    public static String shorten(String text, int most) {
        if (text.length() <= most) {
            return text;
        }
        int end = Math.max(0, most - 1);
        while (end > 0
                && (Character.isLowSurrogate(text.charAt(end))
                        || (isVisibleAscii(text, end) && isVisibleAscii(text, end - 1)))) {
            end--;
        }
        return text.substring(0, end).stripTrailing() + "…";
    }

    private static boolean isVisibleAscii(String text, int at) {
        return text.charAt(at) > ' ' && text.charAt(at) < 0x7f;
    }
}
