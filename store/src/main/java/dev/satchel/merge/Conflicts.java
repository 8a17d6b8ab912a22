package dev.satchel.merge;

import dev.satchel.base.SatchelException;
import dev.satchel.merge.Markers.Found;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Finds and settles the conflicts that {@link Merge} left in a markdown file. */
public final class Conflicts {
    private Conflicts() {}

    /** A quick test without parsing: false means that {@link #find} would find nothing. */
    public static boolean mayHold(byte[] bytes) {
        String raw = new String(bytes, StandardCharsets.ISO_8859_1);
        // UTF-16 and UTF-32 spell ASCII with zeros between the letters.
        return (raw.indexOf(0) < 0 ? raw : raw.replace("\0", "")).contains(Markers.START);
    }

    /** The conflicts in file order. Other tools' comments and examples quoted in code are not among them. */
    public static List<Conflict> find(byte[] bytes) {
        if (!mayHold(bytes)) {
            return List.of();
        }
        return locate(Text.decode(bytes).normalized()).stream()
                .map(Found::conflict)
                .toList();
    }

    /**
     * Replaces each conflict by the text chosen for it, keeping the file's encoding and line ends.
     *
     * @throws SatchelException if the file has bytes that a rewrite would damage
     */
    public static byte[] resolve(byte[] bytes, Function<Conflict, String> choice) {
        Text text = Text.decode(bytes);
        String content = text.normalized();
        List<Found> conflicts = mayHold(bytes) ? locate(content) : List.of();
        if (conflicts.isEmpty()) {
            return bytes;
        }
        if (!text.roundTrips(bytes)) {
            throw SatchelException.failed(
                    "The file has bytes that are not valid " + text.charset() + ", and rewriting it would damage them.",
                    "Settle the conflict in an editor.");
        }
        Tokens lines = Tokens.lines(content);
        StringBuilder out = new StringBuilder();
        int done = 0;
        for (Found found : conflicts) {
            String chosen = Text.of(choice.apply(found.conflict())).normalized();
            out.append(lines.join(done, found.from())).append(Tokens.endingInNewline(chosen));
            done = found.to();
        }
        out.append(lines.join(done, lines.size()));
        if (!content.endsWith("\n") && done == lines.size() && !out.isEmpty()) {
            out.setLength(out.length() - 1);
        }
        return text.encode(LineEnds.restore(out.toString(), text));
    }

    /** The text that keeps both versions: one under the other, or for a frontmatter key, one key with both values. */
    public static String both(Conflict conflict) {
        String first = Tokens.endingInNewline(conflict.first().text());
        String second = Tokens.endingInNewline(conflict.second().text());
        boolean oneKey = conflict.inFrontmatter() && !first.isEmpty() && !second.isEmpty();
        return oneKey ? FieldValues.both(first, second) : first + second;
    }

    private static List<Found> locate(String content) {
        Tokens lines = Tokens.lines(content);
        Frontmatter frontmatter = Frontmatter.parse(content);
        int bodyStart = Markers.isBroken(frontmatter, content) ? 0 : frontmatter.bodyStart();
        int body = Tokens.lines(content.substring(0, bodyStart)).size();
        List<Found> found = new ArrayList<>(Markers.scan(lines, 0, body, true));
        // Parsing so many lines would fill the memory, and only tells which markers are quoted in code.
        found.addAll(
                lines.size() > Pieces.FROM_LINES
                        ? Markers.scan(lines, body, lines.size(), false)
                        : new Outline(lines, body).conflicts());
        return found;
    }
}
