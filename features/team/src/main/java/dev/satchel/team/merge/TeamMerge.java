package dev.satchel.team.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.search.Wording;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.team.Contribution;
import dev.satchel.team.Ledger;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamMemory;
import dev.satchel.team.TeamSettings;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges one team's folder. It knows nothing of git. */
public final class TeamMerge {
    private final Folder folder;
    private final TeamFiles files;
    private final Ledger ledger;
    private final LocalDate today;
    private final boolean dryRun;
    private final Progress progress;
    private final TeamSettings settings;
    private final Function<String, Wording> wording = Wording.reader();

    private final Map<String, Summary> summaries = new HashMap<>();
    /** Files of the last merge, and contributions that are old enough. What is written again is taken out. */
    private final Set<String> obsolete = new TreeSet<>();

    private final Set<String> results = new HashSet<>();
    private final SortedMap<String, String> changes = new TreeMap<>();
    private final SortedSet<String> problems = new TreeSet<>();
    private boolean masked;

    private TeamMerge(Path directory, LocalDate today, boolean dryRun, Progress progress) throws IOException {
        this.folder = new Folder(directory);
        this.files = TeamFiles.in(folder);
        this.ledger = new Ledger(files, this::mask);
        this.today = today;
        this.dryRun = dryRun;
        this.progress = progress;
        this.settings = TeamSettings.read(files);
    }

    public static boolean isTeam(Path directory) {
        return Files.isRegularFile(directory.resolve(TeamLayout.SETTINGS))
                || Files.isDirectory(directory.resolve(TeamLayout.CONTRIBUTIONS));
    }

    public static MergeReport run(Path directory, LocalDate today, boolean dryRun, Progress progress)
            throws IOException {
        if (!isTeam(directory)) {
            throw SatchelException.failed(
                    directory + " has no " + TeamLayout.SETTINGS + ", so it is no team's folder.",
                    "Name the folder that `satchel team init` wrote, or a clone of it.");
        }
        return new TeamMerge(directory, today, dryRun, progress).merge();
    }

    private MergeReport merge() throws IOException {
        read();
        Map<String, Member> members = new HashMap<>();
        SortedMap<String, List<Summary>> byProject = new TreeMap<>();
        for (Summary summary : summaries.values()) {
            byProject
                    .computeIfAbsent(summary.project(), name -> new ArrayList<>())
                    .add(summary);
            if (!members.containsKey(summary.member())) {
                members.put(summary.member(), Member.read(files, summary.member()));
            }
        }
        List<MergeReport.Project> projects = new ArrayList<>();
        int joined = 0;
        progress.begin("Merging", summaries.size());
        for (Map.Entry<String, List<Summary>> project : byProject.entrySet()) {
            List<Summary> current = project.getValue().stream()
                    .filter(summary -> !summary.expired())
                    .toList();
            List<RankedGroup> ranked =
                    new ArrayList<>(RankedGroup.of(DuplicateGroups.of(current), settings, members, today));
            // What has expired goes to the archive by itself, so that none of its lines joins an active memory.
            project.getValue().stream()
                    .filter(Summary::expired)
                    .forEach(summary -> ranked.add(new RankedGroup(List.of(summary), 0, false)));
            int active = write(project.getKey(), ranked);
            projects.add(new MergeReport.Project(project.getKey(), active, ranked.size() - active));
            joined += project.getValue().size() - ranked.size();
        }
        progress.end();
        int cleared = deleteObsolete();
        return new MergeReport(
                members.size(), summaries.size(), joined, cleared, projects, changes, List.copyOf(problems), strays());
    }

    private List<String> strays() throws IOException {
        List<String> strays = new ArrayList<>();
        for (String top : TeamLayout.FOLDERS) {
            folder.list(top, (path, directory) -> {
                boolean known =
                        top.equals(TeamLayout.CONTRIBUTIONS) ? PathRules.isMarkdown(path) : results.contains(path);
                if (!directory && !known) {
                    strays.add(path);
                }
                return directory;
            });
        }
        return strays;
    }

    private void read() throws IOException {
        Map<String, List<String>> sourcesByPath = new TreeMap<>();
        Set<String> found = new HashSet<>();
        Ledger.Reader reader = new Ledger.Reader() {
            @Override
            public void contribution(String path, Contribution contribution) {
                found.add(contribution.key());
                take(path, contribution);
            }

            @Override
            public void merged(String path, List<String> sources) {
                masked = false;
                sourcesByPath.put(path, sources);
                obsolete.add(path);
                obsolete.add(listOf(TeamMemory.projectOf(path)));
            }

            @Override
            public void refused(String path, String reason) {
                problems.add(path + " was left out: " + reason + ".");
            }
        };
        ledger.read(null, reader, progress);
        // Where someone has cleared all of a joined memory's contributions by hand, its own text is what is left.
        for (Map.Entry<String, List<String>> memory : sourcesByPath.entrySet()) {
            if (memory.getValue().stream().noneMatch(found::contains)) {
                for (String key : memory.getValue()) {
                    take(memory.getKey(), ledger.at(memory.getKey(), key));
                }
            }
        }
    }

    private void take(String path, Contribution contribution) {
        Contribution.Days days = daysOf(contribution, summaries.get(contribution.key()));
        boolean sent = path.startsWith(TeamLayout.CONTRIBUTIONS);
        boolean old = ChronoUnit.DAYS.between(days.shared(), today) >= settings.clearAfterDays();
        // A withdrawal leaves nothing that could remember the day on which it was first seen.
        if (!sent || old || (contribution.withdrawn() && !days.equals(contribution.days()))) {
            obsolete.add(path);
        }
        if (masked && sent) {
            problems.add(path + " holds what looks like a secret. It is masked in the merged memory; revoke it.");
        }
        masked = false;
        summaries.compute(
                contribution.key(),
                (key, before) ->
                        contribution.withdrawn() ? null : Summary.of(path, contribution, days, today, wording));
    }

    /** A file with no days, or with days to come, counts from the merge that first saw its text. */
    private Contribution.Days daysOf(Contribution contribution, @Nullable Summary before) {
        Contribution.Days days = contribution.days();
        if (days != null
                && Stream.of(days.first(), days.changed(), days.shared()).noneMatch(today.plusDays(1)::isBefore)) {
            return days;
        } else if (before != null
                && before.digest().equals(contribution.content().digest())) {
            return before.days();
        }
        return new Contribution.Days(before == null ? today : before.days().first(), today, today);
    }

    /** Writes a project's memories and its list, and says how many are active. */
    private int write(String project, List<RankedGroup> ranked) throws IOException {
        StringBuilder list =
                new StringBuilder("# " + project + "\n\n| Score | Memory | Contributors |\n|---|---|---|\n");
        int active = 0;
        for (RankedGroup entry : ranked) {
            boolean several = entry.group().size() > 1;
            MergedFile joined = new MergedFile(source(entry.group().get(0), several));
            for (Summary summary : entry.group().subList(1, entry.group().size())) {
                joined.add(source(summary, several));
            }
            String path = project + "/" + joined.name() + ".md";
            put((entry.active() ? TeamLayout.MERGED : TeamLayout.ARCHIVE) + "/" + path, joined.bytes());
            if (entry.active()) {
                active++;
                String score = String.format(Locale.ROOT, "%.2f", entry.score()) + (entry.isKept() ? ", kept" : "");
                String contributors = String.join(", ", joined.contributors());
                list.append("| " + score + " | [" + joined.name() + "](" + path + ") | " + contributors + " |\n");
            }
        }
        put(listOf(project), list.toString().getBytes(UTF_8));
        return active;
    }

    /** Reads a contribution again. One of several gets a file of its own, unless its member's folder still has it. */
    private Contribution source(Summary summary, boolean oneOfSeveral) throws IOException {
        progress.step();
        Contribution contribution = ledger.at(summary.path(), summary.key()).dated(summary.days());
        if (oneOfSeveral && (summary.undated() || !staysWithMember(summary))) {
            put(contribution.pathIn(TeamLayout.JOINED), contribution.bytes());
        }
        return contribution;
    }

    private boolean staysWithMember(Summary summary) {
        return summary.path().startsWith(TeamLayout.CONTRIBUTIONS) && !obsolete.contains(summary.path());
    }

    private void put(String path, byte[] bytes) throws IOException {
        obsolete.remove(path);
        results.add(path);
        Path file = folder.resolve(path);
        byte[] old = files.read(path, Math.max(bytes.length * 2, TeamLayout.MAX_MERGED_BYTES));
        // Git may have checked it out with other line ends.
        if (old == null
                || !(Arrays.equals(old, bytes) || Text.decode(old).normalized().equals(new String(bytes, UTF_8)))) {
            changes.put(path, old == null ? "add" : "edit");
            if (!dryRun) {
                PrivateFiles.replaceDerived(file, bytes);
            }
        }
    }

    /** Contributions go last: a withdrawal must outlast the files that it withdraws. */
    private int deleteObsolete() throws IOException {
        List<String> paths = obsolete.stream()
                .sorted(Comparator.comparing(path -> path.startsWith(TeamLayout.CONTRIBUTIONS)))
                .toList();
        int cleared = 0;
        for (String path : paths) {
            if (folder.stat(path).isPresent()) {
                changes.put(path, "remove");
                cleared += path.startsWith(TeamLayout.CONTRIBUTIONS) ? 1 : 0;
                if (!dryRun) {
                    folder.deleteWithEmptyFolders(path);
                }
            }
        }
        return cleared;
    }

    /** By the built-in rules alone, so that every machine gets the same result. */
    private String mask(String text) {
        String safe = SecretScanner.standard().mask(text);
        masked |= !safe.equals(text);
        return safe;
    }

    private static String listOf(String project) {
        return TeamLayout.MERGED + "/" + project + ".md";
    }
}
