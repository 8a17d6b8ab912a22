package dev.satchel.internal.distill;

import dev.satchel.edit.Draft;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Shingles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Removes from {@code distilled/} the lines that cite certain memories, and the open proposals that rest on them alone. */
public final class DistilledQuotes {
    private static final String FOLDER = "distilled";
    private static final String PROPOSED = FOLDER + "/proposed.md";
    private static final Pattern EVIDENCE = Pattern.compile("(?m)^- `([^`\\n]*)`: (.*)\\R?");
    private static final Pattern FACT = Pattern.compile("(?m)^- .* \\((`.*`)\\)\\R?");
    private static final Pattern UNVERIFIED = Pattern.compile("(?m)^<!-- UNVERIFIED: (.*) -->\\R?");

    private final Set<String> keys = new HashSet<>();
    private final List<Shingles> texts = new ArrayList<>();
    private final Draft draft;

    private DistilledQuotes(Store store) {
        draft = new Draft(store);
    }

    /** The plan with those removals added. It must not have been applied yet, if it deletes the memories. */
    public static Plan removeWith(Plan plan, Store store, Collection<String> memories) throws IOException {
        List<String> files = new ArrayList<>(
                store.folder().paths(FOLDER, (path, directory) -> directory || PathRules.isMarkdown(path)));
        files.removeAll(memories);
        if (files.isEmpty()) {
            return plan;
        }
        DistilledQuotes quotes = new DistilledQuotes(store);
        for (String path : memories) {
            quotes.keys.add(key(path));
            store.memories().read(path).ifPresent(memory -> quotes.texts.add(Shingles.of(memory.content())));
        }
        for (String path : files) {
            if (path.startsWith(FOLDER + "/rules/")) {
                quotes.cleanRule(path);
            } else if (!path.equals(PROPOSED)) {
                quotes.cleanFacts(path);
            }
        }
        Plan removals = quotes.draft.plan("");
        List<Change> changes = new ArrayList<>(plan.changes());
        changes.addAll(removals.changes());
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(removals.warnings());
        return new Plan(plan.summary(), changes, warnings);
    }

    private void cleanRule(String path) throws IOException {
        byte[] before = draft.read(path);
        draft.edit(
                path,
                content -> without(
                        EVIDENCE, content, line -> keys.contains(key(line.group(1))) || repeats(line.group(2))));
        byte[] after = draft.read(path);
        if (after == null || Arrays.equals(before, after)) {
            return;
        }
        String content = Text.decode(after).content();
        if (EVIDENCE.matcher(content).find()) {
            return;
        } else if (Frontmatter.parse(content).word("status").equalsIgnoreCase("accepted")) {
            draft.warn("The accepted rule " + path
                    + " came from that text alone. Its quotes are removed; the rule stays.");
        } else {
            draft.write(path, null);
            draft.edit(
                    PROPOSED, list -> list.replaceAll("(?m)^- " + Pattern.quote(PathRules.stem(path)) + " .*\\R?", ""));
        }
    }

    private void cleanFacts(String path) throws IOException {
        draft.edit(path, content -> {
            String kept = without(
                    FACT,
                    content,
                    line -> Stream.of(line.group(1).split("`", -1))
                            .map(DistilledQuotes::key)
                            .anyMatch(keys::contains));
            kept = without(UNVERIFIED, kept, line -> repeats(line.group(1).replaceFirst(" \\([^(]*\\)$", "")));
            // A topic is the model's word for the facts under it.
            return kept.equals(content) ? content : kept.replaceAll("(?m)^## .*\\s*(?=^## |\\z)", "");
        });
    }

    /** For a line that names no memory, or one that has been renamed since. */
    private boolean repeats(String line) {
        Shingles words = Shingles.of(line);
        return texts.stream().anyMatch(text -> words.shared(text) > 0.6 * words.size());
    }

    private static String key(String path) {
        return Source.isMemory(path) ? Tier.key(path) : path;
    }

    private static String without(Pattern lines, String content, Predicate<MatchResult> unwanted) {
        return lines.matcher(content).replaceAll(line -> unwanted.test(line) ? "" : "$0");
    }
}
