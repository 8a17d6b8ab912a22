package dev.satchel.synthesis;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.memory.Memory;
import dev.satchel.merge.Conflict;
import dev.satchel.merge.Conflicts;
import dev.satchel.model.Claim;
import dev.satchel.model.Intake;
import dev.satchel.model.Model;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Proposes an answer to each conflict in a file. Only the conflicting lines are sent. */
public final class Resolver {
    private Resolver() {}

    public static Synthesized propose(Store store, Model model, String path) throws IOException {
        byte[] bytes = requireNonNullElse(store.folder().read(path), new byte[0]);
        List<Conflict> conflicts = Conflicts.find(bytes);
        // A type that is itself in conflict is either of the two.
        byte[] ours = Conflicts.resolve(bytes, conflict -> conflict.first().text());
        byte[] theirs = Conflicts.resolve(bytes, conflict -> conflict.second().text());
        model.intake().requireSendable(Memory.parse(path, ours));
        model.intake().requireSendable(Memory.parse(path, theirs));
        PassageJoiner.requireSmall(
                "What conflicts in " + path,
                conflicts.stream().mapToLong(c -> Conflicts.both(c).length()).sum());
        PassageJoiner joiner = new PassageJoiner(
                model, path, Intake.withoutBriefing(Text.decode(bytes).normalized()));
        Map<Conflict, JoinedDocument> answers = new HashMap<>();
        Map<Conflict, String> unjoined = new HashMap<>();
        for (Conflict conflict : conflicts) {
            List<PassageJoiner.Version> sides =
                    PassageJoiner.Version.sides(conflict).toList();
            JoinedDocument answer = new JoinedDocument();
            sides.forEach(side -> answer.add(side.text()));
            answers.put(conflict, answer);
            unjoined.put(conflict, answer.text());
            joiner.offer(
                    answer, passage -> "line " + conflict.line() + "; from " + PassageJoiner.owners(passage, sides));
        }
        List<Claim> unverified = joiner.join();
        Map<Conflict, String> usable = new HashMap<>();
        answers.forEach((conflict, document) -> {
            String answer = document.text();
            if (!answer.equals(unjoined.get(conflict)) && (!conflict.inFrontmatter() || keepsKeys(conflict, answer))) {
                usable.put(conflict, withBlankEdges(conflict.second().text(), answer));
            }
        });
        byte[] after = Conflicts.resolve(bytes, conflict -> usable.getOrDefault(conflict, Conflicts.both(conflict)));
        return new Synthesized(Change.of(path, bytes, after), unverified, answers.size() - usable.size());
    }

    /** Frontmatter can hold neither a comment nor a key twice, and a model may add no key: some grant rights. */
    private static boolean keepsKeys(Conflict conflict, String answer) {
        return !answer.contains("<!--")
                && answer.lines().noneMatch(line -> line.startsWith("---"))
                && keys(answer).equals(keys(Conflicts.both(conflict)));
    }

    private static List<String> keys(String lines) {
        return Frontmatter.parse("---\n" + lines.stripIndent() + "---\n").entries().stream()
                .map(Frontmatter.Entry::key)
                .toList();
    }

    /** The blank lines around a version part it from the rest of the file. */
    private static String withBlankEdges(String version, String answer) {
        return answer.isEmpty()
                ? ""
                : (version.startsWith("\n") ? "\n" : "") + answer + (version.endsWith("\n\n") ? "\n" : "");
    }
}
