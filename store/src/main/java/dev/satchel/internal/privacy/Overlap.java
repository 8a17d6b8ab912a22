package dev.satchel.internal.privacy;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/** The phrases that a clear file shares with one private file, and whether they are more than chance or a template. */
final class Overlap {
    /** Text that has left the private file and turns up elsewhere was probably moved, so less of it is enough. */
    private static final int MOVED_PASSAGE = 8;

    private static final int SHORTEST_FILE = 2;

    /** A template may be this long if it is most of the private file. */
    private static final int SHORT_TEMPLATE = 60;

    private static final int LONG_TEMPLATE = 200;
    private static final double NEARLY_ALL = 0.9;

    private final PrivateFile source;
    private final List<Phrases.Match> matches;

    /** {@code matches} are in the order of the clear file. */
    Overlap(PrivateFile source, List<Phrases.Match> matches) {
        this.source = source;
        this.matches =
                matches.stream().filter(match -> source.has(match.hash())).toList();
    }

    /**
     * The line of the clear file at which the private text begins, if it has any.
     *
     * @param notPrivate phrases that do not count, as they are public already
     * @param gone whether the private file's text is in no private place any more
     */
    OptionalInt line(String path, Phrases clear, Hashes notPrivate, boolean gone) {
        for (Phrases.Match match : matches) {
            if (Arrays.stream(match.weights()).anyMatch(weight -> weight == Phrases.SENTENCE)) {
                return OptionalInt.of(match.line());
            }
        }
        Passage longest = longest(matches);
        long shared = matches.stream()
                .filter(match -> source.phrases().has(match.hash()))
                .count();
        int own = source.phrases().size()
                - source.phrases().sharedWith(notPrivate).size();
        boolean most = shared * 2 > own && saysEnough(longest.total, clear, gone);
        if (most && (gone || shared == own)) {
            return OptionalInt.of(longest.line);
        }
        Passage removed = gone
                ? longest
                : longest(matches.stream()
                        .filter(match -> source.former().has(match.hash()))
                        .toList());
        boolean copied = longest.weight >= Phrases.SENTENCE || (most && shared >= NEARLY_ALL * own);
        if ((!copied && removed.weight < MOVED_PASSAGE)
                || (longest.total <= (most ? SHORT_TEMPLATE : LONG_TEMPLATE) && isFromSameTemplate(path, clear))) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(copied ? longest.line : removed.line);
    }

    /** A private file of one word, or of headings alone, is in many others by chance. */
    private boolean saysEnough(int weight, Phrases clear, boolean gone) {
        if (weight >= SHORTEST_FILE) {
            return true;
        }
        boolean nothingElse = clear.all().minus(source.phrases()).size() == 0;
        return weight > 0 ? nothingElse || gone : nothingElse && gone;
    }

    /** Laid out alike, under another name, and with a line of its own. */
    private boolean isFromSameTemplate(String path, Phrases clear) {
        return source.outline().sharedWith(clear.outline()).size() > 0
                && source.names().sharedWith(clear.names(path)).size() == 0
                && clear.hasLineOfItsOwn(source::has);
    }

    /** The heaviest run of shared words, and the {@code total} weight of all runs. */
    private record Passage(int line, int weight, int total) {}

    private static Passage longest(List<Phrases.Match> matches) {
        Passage best = new Passage(0, 0, 0);
        int total = 0;
        int line = 0;
        int weight = 0;
        int end = -1;
        for (Phrases.Match match : matches) {
            if (match.start() > end) {
                line = match.line();
                weight = 0;
                end = match.start();
            }
            for (; end < match.start() + match.weights().length; end++) {
                weight += match.weights()[end - match.start()];
                total += match.weights()[end - match.start()];
            }
            best = weight > best.weight || best.line == 0 ? new Passage(line, weight, 0) : best;
        }
        return new Passage(best.line, best.weight, total);
    }
}
