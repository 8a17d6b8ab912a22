package dev.satchel.merge;

import dev.satchel.text.Text;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three versions as text, and the encoding and line ends that their merge is stored in. */
record Decoded(Text base, Text first, Text second) {

    /** Null if a version is not text, or if decoding and storing it again could damage it. */
    static @Nullable Decoded of(byte[] base, byte[] first, byte[] second) {
        if (Text.isBinary(base) || Text.isBinary(first) || Text.isBinary(second)) {
            return null;
        }
        Decoded decoded = new Decoded(Text.decode(base), Text.decode(first), Text.decode(second));
        long codePages = decoded.all().stream()
                .filter(Decoded::isCodePage)
                .map(Text::charset)
                .distinct()
                .count();
        // Two guesses at a code page would read the same bytes as different text.
        return codePages < 2 && decoded.first.roundTrips(first) && decoded.second.roundTrips(second) ? decoded : null;
    }

    /** A change of style on either side holds. Null if that would transcode text whose charset is only a guess. */
    byte @Nullable [] encode(String merged) {
        String secondEnds = LineEnds.style(second);
        boolean firstEnds = secondEnds.isEmpty()
                || (secondEnds.equals(LineEnds.style(base))
                        && !LineEnds.style(first).isEmpty());
        String content = LineEnds.restore(merged, firstEnds ? first : second);
        Text model = second.charset().equals(base.charset()) && second.bom() == base.bom() ? first : second;
        byte[] bytes = model.encode(content);
        for (Text side : List.of(first, second)) {
            if (side.doubtful() && !Arrays.equals(content.getBytes(side.charset()), bytes)) {
                return null;
            }
        }
        // Without a byte-order mark, new content can change which charset a reader guesses.
        boolean certain = model.bom() || model.charset().equals(StandardCharsets.UTF_8);
        return certain || Text.decode(bytes).content().equals(content) ? bytes : null;
    }

    private List<Text> all() {
        return List.of(base, first, second);
    }

    private static boolean isCodePage(Text text) {
        return !text.charset().name().startsWith("UTF-");
    }
}
