package dev.satchel.lifecycle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.commit.IgnoreRules;
import dev.satchel.edit.Draft;
import dev.satchel.edit.Revision;
import dev.satchel.files.PathRules;
import dev.satchel.internal.recall.Claims;
import dev.satchel.internal.recall.Disagreements;
import dev.satchel.internal.recall.MaskedReader;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.MetadataCache;
import dev.satchel.internal.scope.MetadataIndex;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Proposes to settle the memories that may contradict each other, and writes down what the user decides. */
final class Disputes {
    private static final int LONGEST_QUOTE = 160;

    private Disputes() {}

    /** Among current memories. A sentence is quoted only after its whole file was masked. */
    static List<Proposal> propose(Store store, List<Memory> current, MetadataIndex index) throws IOException {
        MaskedReader reader = MaskedReader.of(store);
        List<Proposal> proposals = new ArrayList<>();
        for (Disagreements.Pair pair : Disagreements.among(current, index)) {
            Claims.Difference difference = pair.difference();
            String reason = difference == null
                    ? "It and " + pair.other() + " replace the same memory, or each other."
                    : "It says " + quote(reader, pair.path(), difference.own()) + ", but " + pair.other() + " says "
                            + quote(reader, pair.other(), difference.others()) + ".";
            proposals.add(new Proposal.Disagree(pair.path(), pair.other(), reason, Proposal.Disagree.Outcome.OPEN));
        }
        return proposals;
    }

    /** The one that holds supersedes the other. If both hold, a line in one says so. */
    static void settle(Store store, Draft draft, List<Proposal> accepted) throws IOException {
        MetadataIndex index = null;
        for (Proposal proposal : accepted) {
            if (!(proposal instanceof Proposal.Disagree pair) || pair.outcome() == Proposal.Disagree.Outcome.OPEN) {
                continue;
            }
            boolean second = pair.outcome() == Proposal.Disagree.Outcome.SECOND_HOLDS;
            String path = second ? pair.other() : pair.path();
            String other = second ? pair.path() : pair.other();
            if (pair.outcome() == Proposal.Disagree.Outcome.BOTH_HOLD) {
                // A file that is synced should not name one that stays on this device.
                boolean local = new IgnoreRules(store).ignores(other, false);
                String from = local ? other : path;
                String to = local ? path : other;
                String link = Disagreements.ALSO_TRUE + " ["
                        + PathRules.stem(to).replaceAll("[\\[\\]]", "") + "](" + Links.destination(from, to) + ").";
                draft.edit(from, new Revision(null, List.of("\n" + link), null)::applyTo);
                continue;
            }
            MetadataIndex all = index != null ? index : MetadataCache.all(store);
            index = all;
            draft.edit(
                    path,
                    content -> all.withSupersedes(
                            Metadata.of(Memory.parse(path, content.getBytes(UTF_8))), content, List.of(other)));
            draft.edit(other, content -> {
                Metadata loser = Metadata.of(Memory.parse(other, content.getBytes(UTF_8)));
                List<String> kept = new ArrayList<>(loser.supersedes());
                // In a circle, the other's claim has to go.
                boolean circular = kept.removeIf(name ->
                        all.resolve(loser, name).stream().anyMatch(old -> old.equals(path) || all.replaces(old, path)));
                return circular ? Metadata.withList(content, Metadata.SUPERSEDES, kept) : content;
            });
        }
    }

    private static String quote(MaskedReader reader, String path, String sentence) throws IOException {
        boolean clean = reader.read(path)
                .filter(memory -> memory.content().contains(sentence))
                .isPresent();
        return clean
                ? "\"" + Words.shorten(sentence.replaceFirst("^[-*+>\\s]+", ""), LONGEST_QUOTE) + "\""
                : "something with a secret in it";
    }
}
