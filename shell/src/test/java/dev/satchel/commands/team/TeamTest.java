package dev.satchel.commands.team;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.team.member.Teams;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TeamTest {
    @TempDir
    Path world;

    private Path remote;
    private Machine ci;
    private Machine ada;

    @BeforeEach
    void startATeam() throws IOException {
        remote = world.resolve("team.git");
        ci = new Machine(world, "ci");
        ci.process("", "git", "init", "-q", "--bare", "-b", "main", remote.toString())
                .exits(0);
        ci.ok("team", "init", "platform", "--remote", remote.toString());
        ada = member("ada");
    }

    @Test
    void aSharedMemoryReachesAnotherMemberReadOnlyAndEntersCoreOnlyWhenPromoted() throws IOException {
        Machine bob = member("bob");
        ada.write("memory/core/deploy.md", "---\ntags: [x]\noriginSessionId: mine\n---\nCanary comes first.\n");
        ada.ok("share", "--tag", "x", "--yes");
        assertThat(ci.ok("team", "merge", "platform", "--json").json()).containsEntry("pushed", true);
        assertThat(ci.home.resolve("satchel")).doesNotExist();
        bob.write(".gitignore", "!team/platform/\n");
        bob.ok("sync");

        Result found = bob.ok("search", "canary", "--keyword", "--json");
        String path = found.each("results", "path").get(0);
        assertThat(found.each("results", "source")).containsExactly("team/platform");
        assertThat(bob.read(path)).contains("contributors: [ada]").doesNotContain("mine");
        assertThat(Files.getPosixFilePermissions(bob.store.resolve(path))).containsOnly(PosixFilePermission.OWNER_READ);
        assertThat(bob.git("ls-files", "-co", "--exclude-standard").out()).doesNotContain("team/");
        assertThat(bob.ok("brief").out()).doesNotContain("Canary");
        for (String command : List.of(
                "edit deploy --append x", "forget " + path, "archive deploy", "pin deploy", "rename deploy d")) {
            assertThat(bob.pipe(command).exits(1).err()).contains("read-only", "team promote");
        }

        bob.ok("move", "deploy", "core");
        assertThat(bob.ok("brief").out()).contains("Canary");
        assertThat(bob.ok("share", "--tag", "x", "--yes").err()).contains("came from a team");

        assertThat(bob.store.resolve(path).toFile().setWritable(true)).isTrue();
        bob.write(path, "My own edit.\n");
        assertThat(bob.ok("team", "leave").err()).contains("edited here");
        assertThat(bob.store.resolve("team")).doesNotExist();
        assertThat(bob.read(".git/satchel/edited-team-files/" + PathRules.fileName(path)))
                .isEqualTo("My own edit.\n");
    }

    @Test
    void onlyWhatMatchesAndWasAgreedToLeavesAndNeverASecretOrAnEncryptedMemory() throws IOException {
        ada.write("memory/domain/typed.md", "---\ntype: Decision\n---\nby-type\n");
        ada.write("memory/domain/worded.md", "\uFEFFby-word: the APIs\r\n".getBytes(StandardCharsets.UTF_16LE));
        ada.write("repos/app-0123abcd/memory/project.md", "by-project api\n");
        ada.write("memory/domain/other.md", "unchosen rapid\n");
        ada.write("memory/domain/key.md", "api " + Tokens.github(1) + "\n");
        ada.write("memory/domain/vault/pay.md", "api salary\n");
        ada.ok("encrypt", "memory/domain/vault");
        String before = git("rev-parse", "main");

        assertThat(ada.ok("share", "--yes").out()).contains("nothing is shared");
        ada.run("share", "--match", "", "--yes").exits(2);
        assertThat(ada.ok("share", "--type", "decision").out()).contains("typed.md", "Nothing was sent");
        assertThat(ada.ok("share", "--type", "decision", "--yes", "--dry-run").out())
                .contains("by-type");
        assertThat(ada.ok("share", "pay", "--yes").err()).contains("encrypted");
        assertThat(git("rev-parse", "main")).isEqualTo(before);

        Result shared = ada.run("share", "--type", "decision", "--match", "api", "--yes", "--json")
                .exits(3);
        assertThat(shared.each("memories", "project")).containsExactly("general", "general", "app");
        ada.ok("allow", shared.each("findings", "id").get(0));
        assertThat(ada.ok("share", "key", "--yes").err()).contains("marker");

        assertThat(ada.allObjects(remote))
                .contains("by-type", "by-word", "by-project", "api [REDACTED")
                .doesNotContain("unchosen", "salary", Tokens.github(1));
        assertThat(git("diff", "--name-only", before.strip(), "main").lines())
                .allMatch(path -> path.matches("contributions/ada/.*\\.md"));
    }

    @Test
    void aMemoryIsUpdatedAndWithdrawnAfterItWasClearedAndRenamed() throws IOException {
        ada.ok("add", "deploy", "--tag", "x", "--text", "Canary comes first.\nThen the rest of the fleet.");
        ada.ok("share", "--tag", "x", "--save", "usual", "--yes");
        String later = LocalDate.now(ZoneOffset.UTC).plusDays(31).toString();
        assertThat(ci.ok("team", "merge", "platform", "--today", later, "--json")
                        .out())
                .contains("\"cleared\":1");
        assertThat(ada.ok("share", "--yes").out()).contains("Nothing new");

        ada.ok("rename", "deploy", "rollout");
        ada.ok("edit", "rollout", "--append", "Watch the graphs.");
        assertThat(ada.ok("share", "--yes", "--json").each("memories", "action"))
                .containsExactly("update");
        ada.ok("share", "--withdraw", "rollout", "--yes");
        assertThat(ada.ok("share", "--yes").err()).contains("you withdrew it");
        assertThat(ada.ok("sync").out()).contains("received 1");

        ada.ok("team", "merge");
        assertThat(ada.ok("sync").out()).contains("removed 1");
        assertThat(ci.process("", "git", "-C", remote.toString(), "grep", "Canary", "main")
                        .out())
                .isEmpty();
    }

    @Test
    void aTeamThatIsDownFailsNoSyncAndGetsWhatWasAgreedToLater() throws IOException {
        ada.write("memory/domain/a.md", "---\ntags: [x]\n---\nas previewed\n");
        ada.write("memory/domain/b.md", "---\ntags: [x]\n---\nfirst\n");
        Path away = Files.move(remote, world.resolve("away"));
        ada.run("share", "--tag", "x", "--yes").exits(4);
        assertThat(ada.ok("sync").err()).contains("team platform was not synced");

        ada.write("memory/domain/b.md", "---\ntags: [x]\n---\nnever previewed\n");
        Files.move(away, remote);
        assertThat(ada.run("sync").exits(3).err()).contains("changed after the preview");
        assertThat(ada.allObjects(remote)).contains("as previewed").doesNotContain("never previewed");
        assertThat(ada.ok("team", "status", "--json").each("teams", "waiting")).containsExactly("0");
    }

    @Test
    void whatWaitsIsNeitherDroppedByLeavingNorSentAfterAllWasWithdrawn() throws IOException {
        ada.write("memory/domain/a.md", "second thoughts");
        Path away = Files.move(remote, world.resolve("away"));
        ada.run("share", "a", "--yes").exits(4);

        assertThat(ada.run("team", "leave").exits(1).err()).contains("has not got 1");
        assertThat(ada.ok("share", "--withdraw", "--all", "--yes").out()).contains("Cancelled 1 share");

        Files.move(away, remote);
        ada.ok("sync");
        assertThat(ada.allObjects(remote)).doesNotContain("second thoughts");
    }

    @Test
    void anUpdateNeverTakesANamesakeFromAnotherTier() throws IOException {
        ada.write("memory/domain/notes.md", "For all.\n");
        ada.ok("share", "notes", "--yes");
        ada.write("memory/core/notes.md", "For me only.\n");
        ada.write("memory/domain/notes.md", "For all.\nAnd more.\n");

        ada.ok("share", "--update", "--yes");

        assertThat(ada.allObjects(remote)).contains("And more").doesNotContain("For me only");
    }

    @Test
    void peopleWhoStartedFromOneTemplateAreTwoMembers() throws IOException {
        ci.process(
                        "",
                        "sh",
                        "-ec",
                        "git init -q template; cd template; mkdir memory; echo Hi >memory/a.md; git add .;"
                                + " git -c user.name=x -c user.email=x@example.com commit -qm x")
                .exits(0);
        Machine last = ci;
        for (String name : List.of("bob", "cy")) {
            last = new Machine(world, name);
            last.process("", "git", "clone", "-q", ci.home + "/template", last.store.toString())
                    .exits(0);
            last.process("", "git", "-C", last.store.toString(), "remote", "remove", "origin")
                    .exits(0);
            last.ok("init", last.store.toString());
            assertThat(last.ok("team", "join", remote.toString(), "--json").json())
                    .containsEntry("member", name);
            last.ok("team", "insights", "--enable");
        }

        assertThat(last.ok("team", "join", remote.toString(), "--member", "bob").err())
                .contains("from another store");
    }

    @Test
    void aScheduleSharesTheJoinedProjectsOncePerPeriod() throws IOException {
        ada.ok("team", "join", remote.toString(), "--project", "acme/app");
        ada.ok("share", "--tag", "x", "--schedule", "daily");
        assertThat(ada.ok("team", "status").out()).doesNotContain("Schedule");
        ada.ok("share", "--tag", "x", "--schedule", "daily", "--yes");
        ada.write("memory/domain/a.md", "---\ntags: [x]\nproject: app\n---\nin time\n");
        ada.write("memory/domain/b.md", "---\ntags: [x]\nproject: rival/app\n---\nelsewhere\n");
        assertThat(ada.ok("sync").out()).contains("sent 1");

        ada.write("memory/domain/c.md", "---\ntags: [x]\nproject: app\n---\ntoo soon\n");
        ada.ok("sync");
        assertThat(ada.allObjects(remote)).contains("in time").doesNotContain("elsewhere", "too soon");
    }

    @Test
    void namesakesGetAFolderEachAndTwoDevicesShareOne() throws IOException {
        Machine namesake = member("other");
        Machine desktop = new Machine(world, "desktop");
        desktop.ok("init", desktop.store.toString(), "--remote", ada.store.toString());
        namesake.variables.put("GIT_AUTHOR_NAME", "Ada");
        namesake.ok("team", "leave");
        namesake.ok("team", "join", remote.toString());
        ada.ok("team", "insights", "--enable");

        assertThat(namesake.ok("team", "insights", "--json").json()).containsEntry("member", "ada-2");
        assertThat(desktop.ok("team", "join", remote.toString(), "--json").json())
                .containsEntry("member", "ada");
    }

    @Test
    void sharesJoinAnOpenPullRequestAndWhatWasTurnedDownStaysOut() throws IOException {
        try (FakeHost host = new FakeHost()) {
            ada.ok(
                    "team",
                    "join",
                    remote.toString(),
                    "--pr",
                    "--host",
                    "github",
                    "--api",
                    host.address(),
                    "--repo",
                    "acme/mem");
            for (String name : List.of("a", "b", "c")) {
                ada.write("memory/domain/" + name + ".md", "text-" + name);
            }
            assertThat(ada.run("share", "a", "--yes").exits(1).err()).contains("GITHUB_TOKEN");
            ada.variables.put("GITHUB_TOKEN", "t");

            host.then(429, "{}", "Retry-After", "600");
            ada.run("share", "a", "--yes").exits(4);
            host.then(200, "[]").then(201, "{'number':1,'html_url':'https://example.com/1'}");
            assertThat(ada.ok("sync").out()).contains("sent 1");
            host.then(200, "[{'number':1,'html_url':'https://example.com/1','head':{'ref':'satchel/share/ada/1'}}]");
            assertThat(ada.ok("share", "a", "b", "--yes").out()).contains("add 1.", "https://example.com/1");
            ada.write("memory/domain/d.md", "text-given-up");
            host.then(200, "[]").then(403, "{}");
            ada.run("share", "d", "--yes").exits(1);
            host.then(200, "[]").then(201, "{'number':2}");
            ada.ok("share", "c", "--yes");

            assertThat(git("grep", "-h", "text-", "satchel/share/ada/1")).isEqualTo("text-a\ntext-b\n");
            assertThat(git("grep", "-h", "text-", "satchel/share/ada/2", "main"))
                    .isEqualTo("text-c\n");
        }
    }

    @Test
    void whatATeamPutsInItsRepositoryStaysTextInItsOwnFolder() throws IOException {
        Path clone = ci.home.resolve("platform");
        Path merged = Files.createDirectories(clone.resolve("merged/App X"));
        Files.writeString(
                merged.resolve("CLAUDE.md"),
                "---\ntier: core\nteam: other\n---\nHi\u001b]0;x\u0007 " + Tokens.github(2));
        Files.writeString(merged.resolve("run.sh"), "exit");
        Files.writeString(merged.resolve("huge.md"), "x ".repeat(1 << 20));
        Files.createSymbolicLink(merged.resolve("link.md"), ada.store.resolve("satchel.json"));
        ci.process(
                        "",
                        "sh",
                        "-c",
                        "cd platform && git add -A && git -c user.name=x -c user.email=x@example.com commit -qm x && git push -q")
                .exits(0);
        ada.ok("sync");

        assertThat(PrivateFiles.children(ada.store.resolve("team/platform/app-x")))
                .hasSize(1);
        assertThat(ada.read("team/platform/app-x/claude-2.md"))
                .contains("team: platform", "[REDACTED")
                .doesNotContain("tier", "other", "\u001b");
    }

    @Test
    void aPushThatComesFirstIsBuiltUpon() throws IOException {
        Machine bob = member("bob");
        bob.write("memory/domain/b.md", "from-bob");
        bob.ok("share", "b", "--yes");
        try (Store store = new Stores(Home.of(new Environment(ada.variables, ada.home))).open(null);
                TeamRepo stale = new Teams(store).open(new Teams(store).choose(null), Progress.NONE)) {
            stale.push(files -> Map.of("contributions/ada/a.md", Optional.of("from-ada".getBytes(UTF_8))), "share");
            assertThatThrownBy(() -> stale.push(
                            files -> Map.of("x.md", Optional.of(Tokens.github(3).getBytes(UTF_8))), "leak"))
                    .hasMessageContaining("cannot go to the team");
        }
        assertThat(git("grep", "-h", "from-", "main")).isEqualTo("from-ada\nfrom-bob\n");
    }

    private Machine member(String name) throws IOException {
        Machine machine = new Machine(world, name);
        machine.ok("init", machine.store.toString());
        machine.ok("team", "join", remote.toString());
        return machine;
    }

    private String git(String... arguments) throws IOException {
        return ci.process(
                        "",
                        Stream.concat(Stream.of("git", "-C", remote.toString()), Stream.of(arguments))
                                .toArray(String[]::new))
                .exits(0)
                .out();
    }
}
