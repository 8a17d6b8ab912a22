package dev.satchel.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.command.ShellWords;
import dev.satchel.testing.GiteaServer;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sync and teams against a real Gitea. Each test has a repository and devices of its own. */
@Tag("clients")
class GiteaIT {
    @TempDir
    static Path server;

    static GiteaServer gitea;

    @TempDir
    Path world;

    String name;
    String url;
    Machine laptop;
    Machine desktop;
    GiteaServer.Token token;

    @BeforeAll
    static void start() throws IOException {
        gitea = new GiteaServer(server);
    }

    @AfterAll
    static void stop() {
        if (gitea != null) {
            gitea.close();
        }
    }

    @BeforeEach
    void twoDevicesThatAreSignedIn() throws IOException {
        name = "r" + world.getFileName();
        url = gitea.createRepository(name);
        laptop = new Machine(world, "laptop");
        desktop = new Machine(world, "desktop");
        token = gitea.signIn(laptop);
        gitea.signIn(desktop);
    }

    @Test
    void twoDevicesSyncOverHttpsWithAToken() throws IOException {
        initBoth();
        laptop.ok("add", "tea", "--text", "Green.");
        desktop.ok("add", "coffee", "--text", "Black.");
        List.of(laptop, desktop, laptop).forEach(machine -> machine.ok("sync"));

        assertThat(desktop.ok("show", "tea").out()).contains("Green.");
        assertThat(laptop.ok("show", "coffee").out()).contains("Black.");
        assertThat(laptop.allObjects(gitea.onDisk(name))).doesNotContain(token.value());
    }

    @Test
    void aWrongOrRevokedTokenIsNamedAndTheMemoryGoesOutWithTheNextOne() throws IOException {
        initBoth();
        laptop.ok("add", "tea", "--text", "Green.");
        gitea.revoke(token);
        for (String refused : List.of(token.value(), "0f".repeat(20))) {
            gitea.signIn(laptop, refused);
            assertThat(laptop.run("sync").exits(1).all())
                    .contains("did not accept your credentials", "token")
                    .doesNotContain(refused);
        }
        assertThat(laptop.pipe("{}", "hook", "session-start").context()).contains("credentials");

        gitea.signIn(laptop);
        assertTheMemoryArrives();
    }

    @Test
    void aTokenInTheAddressIsNeverShown() throws IOException {
        Files.delete(laptop.home.resolve(".git-credentials"));
        Result init = laptop.ok(
                "init", laptop.store.toString(), "--remote", url.replace("//", "//acme:" + token.value() + "@"));
        gitea.revoke(token);

        assertThat(init.all()
                        + laptop.run("sync").exits(1).all()
                        + laptop.run("status").all()
                        + laptop.run("doctor").all())
                .doesNotContain(token.value());
    }

    @Test
    void aProtectedBranchIsNamedAndNothingIsLost() throws IOException {
        initBoth();
        protect();
        laptop.ok("add", "tea", "--text", "Green.");
        assertThat(laptop.run("sync").exits(1).err()).contains("The branch is protected");

        gitea.api("DELETE", "/repos/acme/" + name + "/branch_protections/main");
        assertTheMemoryArrives();
    }

    @Test
    void inAnOutageTheAgentIsBriefedAndChangesWait() throws IOException {
        initBoth();
        laptop.ok("add", "tea", "--tier", "core", "--text", "Green.");
        gitea.stop();
        try {
            assertThat(laptop.run("sync").exits(4).all()).contains("could not be reached");
            assertThat(laptop.pipe("{}", "hook", "session-start").context()).contains("Green.");
        } finally {
            gitea.start();
        }
        assertTheMemoryArrives();
    }

    @Test
    void aShareGoesFromPullRequestThroughTheJobToATeammate() throws IOException {
        GiteaRunner runner = new GiteaRunner(gitea, new Machine(world, "runner"), name);
        startTeam();
        runner.runNextJob().exits(0);
        protect();
        laptop.ok("add", "canary", "--tag", "team", "--text", "Deploy to the canary first.");
        assertThat(laptop.run("share", "canary", "--direct", "--yes").exits(1).err())
                .contains("share --pr");

        assertThat(laptop.ok("share", "canary", "--pr", "--yes").out()).contains("/pulls/1");
        laptop.ok("add", "logs", "--text", "Keep logs for a week.");
        assertThat(laptop.ok("share", "logs", "--pr", "--yes").out()).contains("/pulls/1");
        desktop.ok("sync");
        assertThat(desktop.ok("search", "canary", "--keyword", "--json").each("results", "path"))
                .isEmpty();

        merge(1);
        assertThat(runner.runNextJob().exits(1).err()).contains("SATCHEL_PUSH_TOKEN");
        gitea.api(
                "PATCH",
                "/repos/acme/" + name + "/branch_protections/main",
                "enable_push",
                true,
                "enable_push_whitelist",
                true,
                "push_whitelist_usernames",
                List.of("acme"));
        gitea.api("PUT", "/repos/acme/" + name + "/actions/secrets/SATCHEL_PUSH_TOKEN", "data", token.value());
        gitea.api("POST", "/repos/acme/" + name + "/actions/workflows/satchel-team.yml/dispatches", "ref", "main");
        runner.runNextJob().exits(0);

        desktop.ok("sync");
        assertThat(desktop.ok("search", "canary OR logs", "--keyword", "--json").each("results", "path"))
                .hasSize(2)
                .allMatch(path -> path.startsWith("team/"));
        desktop.enterProject("shop");
        assertThat(desktop.pipe("{}", "hook", "session-start").context()).contains("Deploy to the canary first.");

        // The merge deleted the branch, and the next share takes its name.
        assertThat(laptop.ok("share", "logs", "--withdraw", "--pr", "--yes").out())
                .contains("/pulls/2");
    }

    @Test
    void theJobPushesWithItsOwnToken() throws IOException {
        GiteaRunner runner = new GiteaRunner(gitea, new Machine(world, "runner"), name);
        startTeam();
        runner.runNextJob().exits(0);
        laptop.ok("add", "canary", "--text", "Deploy to the canary first.");
        laptop.ok("share", "canary", "--yes");

        assertThat(runner.runNextJob().exits(0).out()).contains("pushed");
    }

    @Test
    void theSynthesisJobStartsOnAPushAndItsReportReachesStatus() throws IOException {
        GiteaRunner runner = new GiteaRunner(gitea, new Machine(world, "runner"), name);
        laptop.ok("init", laptop.store.toString(), "--remote", url);
        laptop.ok("synthesize", "ci", "gitea", "--from", satchelPackage(), "--yes");
        laptop.write("toolkit/claude/CLAUDE.md", "- Write short commit subjects.\n- Be brief.\n");
        laptop.ok("sync");

        runner.runNextJob().exits(1);
        assertThat(laptop.run("status").exits(3).out()).contains("CLAUDE.md: failed (ci, ", "The model is off");
    }

    @Test
    void aShareWaitsOutAnOutageAndARefusedApiTokenIsNamed() throws IOException {
        startTeam();
        laptop.ok("add", "canary", "--text", "Deploy to the canary first.");
        laptop.variables.put("GITEA_TOKEN", "0f".repeat(20));
        assertThat(laptop.run("share", "canary", "--pr", "--yes").exits(1).err())
                .contains("401", "token is current");
        gitea.signIn(laptop);
        gitea.stop();
        try {
            laptop.run("share", "canary", "--pr", "--yes").exits(4);
        } finally {
            gitea.start();
        }

        laptop.ok("sync");
        assertThat(Json.asList(gitea.api("GET", "/repos/acme/" + name + "/pulls")))
                .hasSize(1);
    }

    private void initBoth() {
        laptop.ok("init", laptop.store.toString(), "--remote", url);
        desktop.ok("init", desktop.store.toString(), "--remote", url);
    }

    private void assertTheMemoryArrives() {
        laptop.ok("sync");
        desktop.ok("sync");
        assertThat(desktop.ok("show", "tea").out()).contains("Green.");
    }

    /** A package for the jobs, whose launcher runs the classes under test. */
    private String satchelPackage() throws IOException {
        Files.writeString(
                laptop.home.resolve("satchel.sh"),
                "exec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -cp "
                        + ShellWords.quote(System.getProperty("java.class.path")) + " dev.satchel.app.Main \"$@\"\n");
        laptop.process("", "sh", "-ec", "mkdir package; mv satchel.sh package/satchel; tar -czf satchel.tar.gz package")
                .exits(0);
        return laptop.home + "/satchel.tar.gz";
    }

    private void startTeam() throws IOException {
        laptop.ok("team", "init", "team", "--remote", url, "--from", satchelPackage());
        for (Machine member : List.of(laptop, desktop)) {
            member.ok("init", member.store.toString());
            member.ok("team", "join", url, "--host", "gitea", "--member", member.variables.get("SATCHEL_DEVICE"));
        }
    }

    private void protect() throws IOException {
        gitea.api("POST", "/repos/acme/" + name + "/branch_protections", "rule_name", "main");
    }

    /** Gitea refuses until it has checked the pull request for conflicts. */
    private void merge(int number) throws IOException {
        String path = "/api/v1/repos/acme/" + name + "/pulls/" + number + "/merge";
        GiteaServer.await(
                "the merge",
                () -> gitea.send("POST", path, Map.of(), "Do", "squash", "delete_branch_after_merge", true)
                                .statusCode()
                        == 200);
    }
}
