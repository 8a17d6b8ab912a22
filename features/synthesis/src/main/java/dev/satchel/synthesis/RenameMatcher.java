package dev.satchel.synthesis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.memory.Memory;
import dev.satchel.model.Checked;
import dev.satchel.model.Claim;
import dev.satchel.model.Excerpt;
import dev.satchel.model.Intake;
import dev.satchel.model.Markup;
import dev.satchel.model.Model;
import dev.satchel.model.Task;
import dev.satchel.model.Unsent;
import dev.satchel.store.Store;
import dev.satchel.transfer.RenameAdvisor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks a model whether a file that {@code copy} would create is one that the target has under another name. */
public final class RenameMatcher implements RenameAdvisor {
    private static final Task TASK =
            new Task("""
            One source is a new file, and the others are candidates from another store. If one candidate is that same \
            document under another name, perhaps rewritten, make one claim that says so in a sentence, citing the new \
            file and that candidate. If they only share a subject, or you are unsure, make no claim.""", List.of(), "Two files are the same document only if one is plainly a version of the other.");

    /** A match that a model proposed, and its reason. */
    public record Match(String path, String there, String reason) {}

    private final Model model;
    private final Intake target;
    private final List<Match> matches = new ArrayList<>();
    private final List<Claim> unverified = new ArrayList<>();
    private @Nullable Unsent unsent;

    /** The candidates are the target's text, so they pass the target's own switch and exclusions. */
    public RenameMatcher(Model model, Store target) throws IOException {
        this.model = model;
        this.target = model.intakeOf(target);
    }

    /** In a dry run, throws all that would have been sent. */
    public void finish() {
        if (unsent != null) {
            throw unsent;
        }
    }

    public List<Match> matches() {
        return matches;
    }

    /** The matches that were proposed but not borne out, and so not used. */
    public List<Claim> unverified() {
        return unverified;
    }

    @Override
    public Optional<String> sameAs(String path, String text, Map<String, String> candidates) throws IOException {
        List<Excerpt> input = excerpts(model.intake(), "new file", Map.of(path, text));
        List<Excerpt> others = excerpts(target, "candidate", candidates);
        if (input.isEmpty() || others.isEmpty()) {
            return Optional.empty();
        }
        Checked checked;
        try {
            checked = model.compare(TASK, input.get(0), others);
        } catch (Unsent more) {
            unsent = unsent == null ? more : unsent.and(more);
            return Optional.empty();
        }
        unverified.addAll(checked.unverified());
        Map<String, Match> proposed = new HashMap<>();
        for (Claim claim : checked.claims()) {
            List<String> cited = new ArrayList<>(claim.sources());
            if (claim.isVerified() && cited.remove(path) && cited.size() == 1) {
                proposed.put(cited.get(0), new Match(path, cited.get(0), Markup.line(claim.text())));
            }
        }
        Optional<Match> match = proposed.values().stream().findFirst().filter(only -> proposed.size() == 1);
        match.ifPresent(matches::add);
        return match.map(Match::there);
    }

    private static List<Excerpt> excerpts(Intake intake, String role, Map<String, String> files) throws IOException {
        List<Memory> parsed = new ArrayList<>();
        files.forEach((path, text) -> parsed.add(Memory.parse(path, text.getBytes(UTF_8))));
        return intake.of(parsed).stream()
                .map(file -> new Excerpt(file.name(), role + " " + file.about(), file.text()))
                .toList();
    }
}
