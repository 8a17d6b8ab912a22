package dev.satchel.team.merge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.team.Ledger;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamMemory;
import dev.satchel.team.insights.Insights;
import dev.satchel.team.insights.Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TeamMergeTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 2);
    private static final String DEPLOY =
            "Deploys go through the staging cluster first, then a canary for an hour, then production.\n";

    @TempDir
    Path team;

    @Test
    void nearDuplicatesBecomeOneMemoryThatKeepsEveryContributorAndEveryLine() throws IOException {
        send("ada/deploy", "tags: [ops]", DEPLOY);
        send("bob/ship", "tags: [k8s]", DEPLOY + "Ask the platform channel.\n");
        send(
                "cy/release",
                "",
                DEPLOY.toUpperCase(Locale.ROOT).replace("\n", "\r\n").replace(' ', '\u00a0'));

        assertThat(merge(0).joined()).isEqualTo(2);

        TeamMemory memory = only("merged");
        assertThat(memory.contributors()).containsExactly("ada", "bob", "cy");
        assertThat(memory.content().tags()).containsExactly("ops", "k8s");
        assertThat(memory.content().body()).isEqualTo(DEPLOY + "\nAlso from bob:\n\nAsk the platform channel.\n");
    }

    @Test
    void aDuplicatesOwnDescriptionIsKept() throws IOException {
        send("ada/a", "name: " + "A name of many words ".repeat(3) + "\ndescription: For the shop", DEPLOY);
        send("bob/a", "description: For billing", DEPLOY);

        merge(0);

        assertThat(only("merged").path()).startsWith("merged/general/a-name-of-many-words-");
        assertThat(only("merged").content().description()).isEqualTo("For the shop");
        assertThat(texts("merged")).containsExactly(DEPLOY + "\nAlso from bob:\n\nFor billing\n");
    }

    @Test
    void aTextThatIsRepeatedVeryOftenListsSomeSourcesAndEveryContributor() throws IOException {
        for (int i = 0; i < 510; i++) {
            send("ada/copy" + i, "", "Same.");
        }
        send("bob/copy", "", "Same.");

        assertThat(merge(0).joined()).isEqualTo(510);

        assertThat(only("merged").sources()).hasSize(501).endsWith("bob/copy");
    }

    @Test
    void clearingTheContributionsByHandLosesNoMemory() throws IOException {
        send("ada/deploy", "", DEPLOY);
        send("bob/ship", "", DEPLOY + "Ask the platform channel.\n");
        send("bob/db", "", "Vacuum runs nightly.\n");
        merge(0);
        List<TeamMemory> before = memories("merged");

        PrivateFiles.deleteTree(team.resolve("contributions"));
        merge(1);

        assertThat(memories("merged")).isEqualTo(before);
        assertThat(merge(1).changes()).isEmpty();
    }

    @Test
    void textsThatDifferInANumberANegationOrTheirProjectStayApart() throws IOException {
        send("ada/a", "", DEPLOY + "Use port 8080.");
        send("bob/a", "", DEPLOY + "Use port 9090.");
        send("cy/a", "", DEPLOY + "Never use port 8080.");
        send("di/a", "project: other", DEPLOY + "Use port 8080.");

        assertThat(merge(0).active()).isEqualTo(4);
    }

    @Test
    void updatesAndWithdrawalsWorkAfterTheContributionsAreCleared() throws IOException {
        send("ada/deploy", "", DEPLOY + "Only Ada says this.\n");
        send("bob/ship", "", DEPLOY);
        send("bob/db", "", "Vacuum runs nightly.\n");
        merge(0);
        assertThat(merge(29).cleared()).isZero();
        assertThat(merge(30).cleared()).isEqualTo(3);
        assertThat(team.resolve("contributions")).doesNotExist();
        assertThat(merge(30).changes()).isEmpty();

        send("ada/deploy", "withdrawn: true", "");
        send("bob/db", "", "Vacuum runs weekly.\n");
        merge(31);

        assertThat(texts("merged")).containsExactlyInAnyOrder(DEPLOY, "Vacuum runs weekly.\n");
        assertThat(snapshot().values()).noneMatch(text -> text.contains("Only Ada") || text.contains("nightly"));
    }

    @Test
    void theCapArchivesTheLowestScoresButNeverWhatIsKept() throws IOException {
        write("satchel-team.json", "{\"cap\": 2}");
        send("ada/a", "type: decision", "Chose Postgres.\n");
        send("ada/b", "type: feature", "Added export.\n");
        send("ada/c", "type: change", "Renamed a flag. #keep\n");
        merge(0);
        assertThat(texts("archive")).containsExactly("Added export.\n");

        merge(40);
        write("satchel-team.json", "{\"cap\": 3}");
        assertThat(merge(40).active()).isEqualTo(3);
        assertThat(team.resolve("archive")).doesNotExist();
    }

    @Test
    void scoresFollowThePublishedFormulaWithAndWithoutReads() throws IOException {
        send("ada/a", "type: bugfix", "Fixed the lock.\n");
        send("bob/b", "type: change", "Renamed a flag.\n");
        merge(150);
        // 0.4 * 0.9 + 0.3 / (1 + ln 2) + 0.3 / 2
        assertThat(snapshot().get("merged/general.md")).contains("| 0.69 | [a-");

        write("contributions/bob/_member.md", "- b: 4\n");
        merge(150);
        // 0.3 * 0.9 + 0.2 / (1 + ln 2), and 0.3 * 0.3 + 0.2 / (1 + ln 2) + 0.5
        assertThat(snapshot().get("merged/general.md")).containsSubsequence("| 0.71 | [b-", "| 0.39 | [a-");
    }

    @Test
    void whatIsOldAndScoresLowIsArchivedBelowTheCap() throws IOException {
        send("ada/a", "type: change", "Renamed a flag.\n");
        send("ada/b", "type: decision", "Chose Postgres.\n");
        write("contributions/ada/_member.md", "- b: 1\n");
        write(
                "contributions/ada/c.md",
                "---\nchanged: 2020-01-01\nshared: " + DAY.plusDays(80) + "\n---\nOld, but just shared.\n");

        assertThat(merge(90).archived()).isZero();
        assertThat(merge(91).archived()).isEqualTo(1);
    }

    @Test
    void aContributionCannotSpeakForAnotherMemberOrChooseItsPlace() throws IOException {
        send("ada/deploy", "", DEPLOY);
        send("eve/deploy", "withdrawn: true\nmember: ada\nid: ada/deploy", "");
        send(
                "eve/x",
                "name: ../../x\nproject: ../..\ntier: core\ncontributors: [ada]\nsources: [ada/deploy]",
                "Hello\u001b[2J\u202e\n");
        merge(0);

        assertThat(memories("merged"))
                .extracting(TeamMemory::sources)
                .containsExactly(List.of("ada/deploy"), List.of("eve/x"));
        assertThat(snapshot()).allSatisfy((path, text) -> {
            if (!path.startsWith("contributions/")) {
                assertThat(path).matches("merged/general(/[a-z0-9-]+)?\\.md");
                assertThat(text).doesNotContain("tier", "\u001b", "\u202e");
            }
        });
    }

    @Test
    void badContributionsAreNamedAndLeftInPlaceWhileTheRestMerges(@TempDir Path outside) throws IOException {
        String token = "ghp_" + "Zx81Qm4Lr7Tb2Vn9Kc5Hd3Wf6Ys0Pj8Ga1Ue";
        send("ada/key", "", "Use " + token);
        send("ada/huge", "", "word ".repeat(60_000));
        write("contributions/ada/binary.md", "\0\1\2\0\0\0\3");
        Files.createSymbolicLink(
                team.resolve("contributions/ada/link.md"), Files.writeString(outside.resolve("own.md"), "private"));

        assertThat(merge(99).problems()).hasSize(3);
        assertThat(only("merged").content().body()).startsWith("Use [REDACTED");
        assertThat(team.resolve("contributions/ada/huge.md")).exists();
    }

    @Test
    void aLinkInPlaceOfTheResultIsNotWrittenThrough(@TempDir Path outside) throws IOException {
        send("ada/a", "", DEPLOY);
        Files.createSymbolicLink(team.resolve("merged"), outside);

        assertThatThrownBy(() -> merge(99)).hasMessageContaining("not a plain path");
        assertThat(outside).isEmptyDirectory();
        assertThat(team.resolve("contributions/ada/a.md")).exists();
    }

    @Test
    void aContributionWithoutDaysAgesFromItsFirstMerge() throws IOException {
        write("contributions/ada/My Tips.MD", DEPLOY);
        write("contributions/bob/tips.md", "---\nshared: 9999-01-01\n---\n" + DEPLOY);

        assertThat(merge(0).joined()).isEqualTo(1);
        assertThat(merge(29).cleared()).isZero();
        assertThat(merge(30).cleared()).isEqualTo(2);
        assertThat(only("merged").contributors()).containsExactly("ada", "bob");
    }

    /** Random shares, updates and withdrawals, with merges that are stopped midway. */
    @Test
    void whateverHappensTheResultHoldsExactlyEachMembersLastWordAndIsStable() throws IOException {
        Random random = new Random(8);
        write("satchel-team.json", "{\"cap\": 3}");
        Map<String, String> standing = new TreeMap<>();
        for (int day = 0; day < 400; day += 1 + random.nextInt(25)) {
            for (int i = 0; i < 3; i++) {
                String key = "m" + random.nextInt(3) + "/id" + random.nextInt(3);
                String text =
                        "Topic " + random.nextInt(4) + ". " + DEPLOY + (random.nextBoolean() ? "" : "An aside.\n");
                boolean withdraws = random.nextInt(4) == 0;
                write(
                        "contributions/" + key + ".md",
                        "---\nshared: " + DAY.plusDays(day) + "\nwithdrawn: " + withdraws + "\n---\n" + text);
                standing.compute(key, (k, old) -> withdraws ? null : text);
            }
            mergeUntilStopped(day, random.nextInt(40));
            merge(day);

            Map<String, String> found = new TreeMap<>();
            new Ledger(TeamFiles.in(new Folder(team)), text -> text)
                    .read(
                            null,
                            (path, one) -> found.compute(
                                    one.key(),
                                    (k, old) -> one.withdrawn()
                                            ? null
                                            : one.content().body()),
                            Progress.NONE);
            assertThat(found).isEqualTo(standing);
            assertThat(Stream.concat(memories("merged").stream(), memories("archive").stream())
                            .flatMap(memory -> memory.sources().stream()))
                    .containsExactlyInAnyOrderElementsOf(standing.keySet());
            assertThat(merge(day).changes()).isEmpty();
        }
    }

    @Test
    void insightsProfileOnlyThoseWhoOptedInAndNameOnlyThemInGaps() throws IOException {
        write("satchel-team.json", "{\"cap\": 3}");
        send(
                "ada/a",
                "type: decision\ntags: [auth, db]",
                "See src/auth/a.ts and src/auth/b.ts, not https://example.com/x/y.html.");
        send("ada/b", "type: change\nfiles: [docs/x.md, ci/y.sh]\ntags: [db]", "Renamed a flag.");
        send("bob/a", "type: decision\ntags: [DB]", "Chose Postgres.");
        send("cy/a", "type: decision\ntags: [billing]", "Invoices are monthly.");
        merge(0);
        TeamFiles files = TeamFiles.in(new Folder(team));
        assertThat(Insights.of(files, DAY, Progress.NONE).gaps()).isEmpty();

        write("contributions/bob/_member.md", "---\ninsights: true\n---\n");
        write("contributions/ada/_member.md", "---\ninsights: true\n---\n");
        Insights insights = Insights.of(files, DAY, Progress.NONE);

        assertThat(insights.profiles()).containsOnlyKeys("ada", "bob");
        assertThat(insights.gaps())
                .containsExactly(new Insights.Gap("auth", "ada", 1), new Insights.Gap("billing", "", 1));
        Profile ada = insights.profiles().get("ada");
        assertThat(List.of(ada.concepts(), ada.files(), ada.folders(), ada.concentration(), ada.survival()))
                .containsExactly(2.0, 4.0, 3.0, 0.375, 0.5);
        assertThat(ada.weeks()).hasSize(12).containsEntry(DAY.toString(), 2.0);
        assertThat(ada.steadiness()).isBetween(0.23, 0.24);
        assertThat(insights.mean().types()).isEqualTo(Map.of("decision", 0.75, "change", 0.25));
        assertThat(insights.mean().survival()).isEqualTo(0.75);
    }

    private void mergeUntilStopped(int day, int steps) throws IOException {
        AtomicInteger left = new AtomicInteger(steps);
        try {
            TeamMerge.run(team, DAY.plusDays(day), false, new Progress() {
                @Override
                public void step() {
                    if (left.decrementAndGet() < 0) {
                        throw SatchelException.cancelled();
                    }
                }
            });
        } catch (SatchelException e) {
            assertThat(e.kind()).isEqualTo(SatchelException.Kind.CANCELLED);
        }
    }

    private MergeReport merge(int day) throws IOException {
        if (!TeamMerge.isTeam(team)) {
            write("satchel-team.json", "{}");
        }
        return TeamMerge.run(team, DAY.plusDays(day), false, Progress.NONE);
    }

    private void send(String key, String fields, String body) throws IOException {
        write("contributions/" + key + ".md", "---\nshared: " + DAY + "\n" + fields + "\n---\n" + body);
    }

    private void write(String path, String text) throws IOException {
        PrivateFiles.replaceDerived(team.resolve(path), text.getBytes(UTF_8));
    }

    private TeamMemory only(String folder) throws IOException {
        assertThat(memories(folder)).hasSize(1);
        return memories(folder).get(0);
    }

    private List<String> texts(String folder) throws IOException {
        return memories(folder).stream().map(memory -> memory.content().body()).toList();
    }

    private List<TeamMemory> memories(String folder) throws IOException {
        TeamFiles files = TeamFiles.in(new Folder(team));
        List<TeamMemory> memories = new ArrayList<>();
        for (String path : files.list(folder).keySet()) {
            TeamMemory.read(files, path, text -> text).ifPresent(memories::add);
        }
        return memories;
    }

    private Map<String, String> snapshot() throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (FileStat file : new Folder(team).list("", (path, directory) -> true)) {
            texts.put(file.path(), Files.readString(team.resolve(file.path())));
        }
        return texts;
    }
}
