package dev.satchel.distill;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.model.Runs;
import dev.satchel.model.Shelf;
import dev.satchel.plan.Change;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.hosts.PullRequest;
import dev.satchel.team.member.Proposal;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Distils a team's merged memories: into the member's own store, or for the whole team as a pull request. */
public record TeamDistilling(TeamRepo repo) {
    /** One pull request is open at a time, so the team needs no report for each device. */
    public static final String REPORTER = "team";

    private static final int MOST_LISTED = 100;

    /** The active memories of the projects that were joined. */
    public List<Memory> memories(MemoryFilter asked) throws IOException {
        String project = asked.project().isEmpty() ? "" : TeamLayout.project(asked.project());
        MemoryFilter filter = new MemoryFilter(null, asked.type(), asked.tags(), project);
        LocalDate today = LocalDate.ofInstant(repo.store().now(), ZoneId.systemDefault());
        return repo.memories().values().stream()
                .flatMap(List::stream)
                .filter(memory -> !memory.content().hasExpiredOn(today))
                .map(memory -> Memory.parse(
                        memory.path(),
                        memory.content()
                                .header()
                                .put("project", memory.project().equals(TeamLayout.GENERAL) ? "" : memory.project())
                                .above(memory.content().body())))
                .filter(filter::accepts)
                .toList();
    }

    /** Names these memories among the team's. Whoever joined only some projects must not replace what is about all. */
    public String scope(String chosen) {
        return (String.join(" ", new TreeSet<>(repo.team().projects())) + " " + chosen).strip();
    }

    /** What this device has put into pull requests. One that was closed, and its branch deleted, leaves no other trace. */
    public Shelf sent() {
        return Shelf.of(sentFolder());
    }

    /** Pushes the result, and opens the pull request unless it is open. */
    public Optional<PullRequest> send(Proposal proposal, Distilled distilled) throws IOException {
        String rules = distilled.rules().stream()
                .limit(MOST_LISTED)
                // As code, so that a model's words mention nobody and load no picture.
                .map(rule -> "- " + rule.id() + ": `"
                        + Words.shorten(rule.text(), 300).replace('`', '\'') + "`"
                        + (rule.doubt().isEmpty() ? "\n" : " (unverified)\n"))
                .collect(Collectors.joining());
        // A report alone is nothing to review.
        Optional<PullRequest> request = proposal.send(
                files -> !distilled.adds(shelf(files))
                        ? Map.of()
                        : distilled.plan(shelf(files)).changes().stream()
                                .collect(Collectors.toMap(Change::path, change -> Optional.ofNullable(change.after()))),
                "Propose " + Words.count(distilled.rules().size(), "distilled rule"),
                "A model distilled these from the team's memories. Each file has the reason and the evidence.\n\n"
                        + rules
                        + "\nEdit a rule's file to reword it, or delete it to reject it for good. After the merge,"
                        + " `satchel rules` offers the rest to each member.\n");
        for (Change change : distilled.plan(sent()).changes()) {
            PrivateFiles.replace(sentFolder().resolve(change.path()), requireNonNull(change.after()));
        }
        return request;
    }

    public static Shelf shelf(TeamFiles files) {
        return new Shelf() {
            @Override
            public List<String> list(String folder) throws IOException {
                // A team lists only its markdown.
                return folder.equals(Runs.FOLDER)
                        ? List.of(folder + "/" + REPORTER + ".json")
                        : List.copyOf(files.list(folder).keySet());
            }

            @Override
            public byte @Nullable [] read(String path) throws IOException {
                return files.read(path, (int) Layout.MAX_FILE_BYTES);
            }
        };
    }

    private Folder sentFolder() {
        Path proposed = repo.store().stateDirectory().resolve("proposed-to");
        return new Folder(proposed.resolve(repo.team().name()));
    }
}
