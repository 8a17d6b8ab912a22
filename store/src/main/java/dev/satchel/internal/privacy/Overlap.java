package dev.satchel.internal.privacy;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The phrases that a clear file shares with one private file, and whether they are more than chance or a template. */
final class Overlap {
    /** Text that has left the private file and turns up elsewhere was probably moved, so less of it is enough. */
    private static final int MOVED_PASSAGE = 8;

    /** A private file with less is inside other files' sentences by chance, so only a whole line of it counts. */
    private static final int SHORT_TEXT = 6;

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
     * @param others the private files that are still there
     */
    OptionalInt line(
            String path, Phrases clear, Hashes notPrivate, boolean gone, Supplier<Stream<PrivateFile>> others) {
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
        boolean most = shared * 2 > own;
        if (most && (gone || shared >= NEARLY_ALL * own) && longest.weight < SHORT_TEXT) {
            return lineOfShortText(clear, notPrivate, gone);
        } else if (most && (gone || shared == own)) {
            return OptionalInt.of(longest.line);
        }
        Passage removed = gone
                ? longest
                : longest(matches.stream()
                        .filter(match -> source.former().has(match.hash()))
                        .toList());
        boolean copied = longest.weight >= Phrases.SENTENCE || (most && shared >= NEARLY_ALL * own);
        if ((!copied && removed.weight < MOVED_PASSAGE)
                || (longest.total <= (most ? SHORT_TEMPLATE : LONG_TEMPLATE)
                        && looksLikeSameTemplate(path, clear)
                        && ((!most && hasAllHeadings(clear)) || others.get().anyMatch(this::sharesTheTemplate)))) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(copied ? longest.line : removed.line);
    }

    /** A file of headings alone counts only if it was moved as it is. */
    private OptionalInt lineOfShortText(Phrases clear, Hashes notPrivate, boolean gone) {
        OptionalInt whole = clear.findWholeLine(hash -> !notPrivate.has(hash), source::has);
        return whole.isEmpty() && gone && clear.all().minus(source.phrases()).size() == 0
                ? OptionalInt.of(matches.get(0).line())
                : whole;
    }

    /** Laid out alike, under another name, and each with a line of its own. An edited copy can look so too. */
    private boolean looksLikeSameTemplate(String path, Phrases clear) {
        return source.outline().sharedWith(clear.outline()).size() > 0
                && source.names().sharedWith(clear.names(path)).size() == 0
                && clear.hasLineOfItsOwn(source::has)
                && source.lineStarts().minus(clear.all()).size() > 0;
    }

    /** One heading says nothing, since whatever is copied from the top of a file has it. */
    private boolean hasAllHeadings(Phrases clear) {
        return source.outline().size() > 1
                && source.outline().minus(clear.outline()).size() == 0;
    }

    /** Whether a second private file has the shared text, and other lines around it. */
    private boolean sharesTheTemplate(PrivateFile other) {
        return source.outline().sharedWith(other.outline()).size() > 0
                && source.names().sharedWith(other.names()).size() == 0
                && source.lineStarts().minus(other.phrases()).size() > 0
                && other.lineStarts().minus(source.phrases()).size() > 0
                && longest(matches.stream()
                                        .filter(match -> !other.phrases().has(match.hash()))
                                        .toList())
                                .weight
                        < MOVED_PASSAGE;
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
