package dev.satchel.sync;

import dev.satchel.files.FileStat;
import dev.satchel.merge.Merge;
import dev.satchel.merge.Merged;
import dev.satchel.merge.Version;
import dev.satchel.text.Text;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads a file that plain git left with {@code <<<<<<<} markers, and merges its two sides Satchel's way. */
public final class GitMarkers {
    private GitMarkers() {}

    /**
     * The file without git's markers; the same bytes if it has none. The sides are taken from the file, not from git's
     * index, because someone may have gone on editing it.
     */
    public static Merged merge(String path, byte @Nullable [] base, byte[] marked, String device) {
        Text text = Text.decode(marked);
        StringBuilder first = new StringBuilder();
        StringBuilder second = new StringBuilder();
        char part = '>';
        boolean found = false;
        boolean secondIsLocal = false;
        for (String line : text.content().split("(?<=\n)", -1)) {
            char marker = markerOf(line);
            boolean follows = switch (marker) {
                case '<' -> part == '>';
                case '|' -> part == '<';
                case '=' -> part == '<' || part == '|';
                case '>' -> part == '=';
                default -> false;
            };
            if (follows) {
                part = marker;
                found = true;
                // A stash, or a commit that is being rebased and is named with its subject, is this device's.
                secondIsLocal |= marker == '>'
                        && (line.contains("Stashed changes") || line.strip().endsWith(")"));
            } else {
                first.append(part == '>' || part == '<' ? line : "");
                second.append(part == '>' || part == '=' ? line : "");
            }
        }
        if (!found || part != '>' || !text.roundTrips(marked)) {
            return new Merged.Clean(marked);
        }
        return mergeSides(
                path, base, text.encode(first.toString()), text.encode(second.toString()), !secondIsLocal, device);
    }

    /** Merges two versions, of which one is this device's and the other the remote's. */
    static Merged mergeSides(
            String path, byte @Nullable [] base, byte[] first, byte[] second, boolean firstIsLocal, String device) {
        Instant now = FileStat.now();
        Version firstVersion = new Version(first, firstIsLocal ? device : "remote", now);
        return Merge.merge(path, base, firstVersion, new Version(second, firstIsLocal ? "remote" : device, now));
    }

    private static char markerOf(String line) {
        boolean marker = line.length() >= 7
                && line.startsWith(line.substring(0, 1).repeat(7))
                && (line.length() == 7 || Character.isWhitespace(line.charAt(7)));
        return marker ? line.charAt(0) : ' ';
    }
}
