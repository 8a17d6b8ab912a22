package dev.satchel.synthesis;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.merge.Conflict;
import dev.satchel.model.Checked;
import dev.satchel.model.Claim;
import dev.satchel.model.Excerpt;
import dev.satchel.model.Markup;
import dev.satchel.model.Model;
import dev.satchel.model.Task;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Has a model join the passages of a {@link JoinedDocument} that repeat or contradict each other. */
final class PassageJoiner {
    static final int MOST_BYTES = 256 << 10;
    private static final Task TASK = new Task(
            """
            These are the passages of one markdown file, in order, put together from several devices' versions. \
            Find those that repeat, overlap or contradict each other. For each such group make one claim, whose text \
            is the markdown that replaces the whole group, and cite every passage of the group. Keep every detail, \
            and the form: a list item stays a list item. Of two that contradict, keep the newer; if each may hold on \
            its own device, say which holds where. Where both versions stand in one passage, the earlier comes \
            first, and that passage is a group. Write no heading. Passages that you do not cite stay as they are.""",
            List.of(),
            "Each claim replaces its sources. So it is also unsupported if it drops something that they say, unless"
                    + " another of them contradicts that and is no older.");

    /** Whose words these are, and of when. */
    record Version(String label, String text) {
        static Version of(String device, Instant time, String text) {
            return new Version(label(device, time), text);
        }

        static String label(String device, Instant time) {
            return device + " at " + time.truncatedTo(ChronoUnit.SECONDS);
        }

        static Stream<Version> sides(Conflict conflict) {
            return Stream.of(conflict.first(), conflict.second())
                    .map(side -> of(side.device(), side.time(), side.text()));
        }
    }

    private final Model model;
    private final Set<String> safe;
    private final List<Excerpt> excerpts = new ArrayList<>();
    private final Map<Excerpt, Consumer<String>> places = new HashMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();
    private final Map<Excerpt, Runnable> removals = new HashMap<>();

    /** The texts are whole, since a secret may be known only by what stands around it. */
    PassageJoiner(Model model, String path, String texts) throws IOException {
        this.model = model;
        safe = model.intake().mask(path, texts).lines().map(String::strip).collect(Collectors.toSet());
    }

    static void requireSmall(String what, long size) {
        if (size > MOST_BYTES) {
            throw SatchelException.failed(
                    what + " is over the 256 KB that a model is asked to join.",
                    "Shorten it, or join it in an editor.");
        }
    }

    /**
     * Offers a document's passages. One with a secret is not offered, since its replacement would lose the value.
     *
     * @param owners says whose a passage is
     */
    void offer(JoinedDocument document, UnaryOperator<String> owners) {
        document.passages().forEach((passage, heading) -> {
            String text = passage.text;
            if (text.lines().map(String::strip).allMatch(line -> line.isEmpty() || safe.contains(line))
                    && !text.strip().startsWith("<!--")
                    && !Markup.letters(text).isEmpty()) {
                String under = heading.isEmpty() || !safe.contains(heading.strip()) ? "" : "under " + heading + "; ";
                String about = Words.shorten(under, 100) + Words.shorten(owners.apply(text), 200);
                // The name decides where batches are cut, so it depends on the text more than on the place.
                Excerpt excerpt = new Excerpt(repeats.merge(text, 1, Integer::sum) + text, about, text);
                excerpts.add(excerpt);
                places.put(excerpt, replacement -> document.put(passage, replacement));
                removals.put(excerpt, () -> document.remove(passage));
            }
        });
    }

    /** Asks, changes the documents, and returns the claims that were marked as unverified. */
    List<Claim> join() throws IOException {
        if (excerpts.isEmpty()) {
            return List.of();
        }
        Checked checked = model.run(TASK, excerpts);
        Set<Excerpt> replaced = new HashSet<>();
        Set<Excerpt> needed = new HashSet<>();
        for (Claim claim : checked.claims()) {
            // A passage that was too long for one request is cited only in part, and so is never replaced.
            List<Excerpt> cited = claim.evidence().stream()
                    .map(Claim.Citation::source)
                    .filter(places::containsKey)
                    .sorted(Comparator.comparingInt(excerpts::indexOf))
                    .toList();
            if (!claim.isVerified()) {
                needed.addAll(cited);
                // An earlier run may have left the same one.
                if (!safe.contains(claim.marker())) {
                    List<Excerpt> before = cited.isEmpty() ? excerpts : cited;
                    requireNonNull(places.get(before.get(before.size() - 1))).accept(claim.marker());
                }
            } else if (!cited.isEmpty()) {
                replaced.addAll(cited);
                requireNonNull(places.get(cited.get(0))).accept(claim.text());
            }
        }
        replaced.removeAll(needed);
        replaced.forEach(excerpt -> requireNonNull(removals.get(excerpt)).run());
        return checked.unverified();
    }

    /** The labels of the versions that hold a passage, or of which it holds all. */
    static String owners(String passage, List<Version> versions) {
        return versions.stream()
                .filter(v -> !v.text().isBlank()
                        && (v.text().contains(passage.strip())
                                || passage.contains(v.text().strip())))
                .map(Version::label)
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
