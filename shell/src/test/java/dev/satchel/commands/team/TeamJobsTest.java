package dev.satchel.commands.team;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each host's job as its file has it, in a shallow clone, on a machine with no Satchel and no git identity. */
class TeamJobsTest {
    private static final String GIT = "git -c user.name=x -c user.email=x@example.com ";

    @TempDir
    Path world;

    private Machine machine;

    /** A project with a team in a folder, and a Satchel to get, whose launcher runs the classes under test. */
    @BeforeEach
    void startAProject() throws IOException {
        machine = new Machine(world, "runner");
        machine.variables.remove("SATCHEL_HOME");
        machine.variables.put("CLASSPATH", System.getProperty("java.class.path"));
        Files.writeString(
                Files.createDirectories(machine.home.resolve("source")).resolve("satchel"),
                "exec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC dev.satchel.app.Main \"$@\"\n");
        sh("cd source && git init -q && git add . && " + GIT + "commit -qm x && git tag v1");
        sh("git init -q --bare -b main app.git && git init -q -b main app && cd app && " + GIT
                + "commit -q --allow-empty -m x");
    }

    @ParameterizedTest
    @CsvSource({
        "github, .github/workflows/satchel-team.yml, source#v1",
        "gitlab, .gitlab-ci.yml, satchel.tar.gz",
        "bitbucket, bitbucket-pipelines.yml, source"
    })
    void theJobGetsSatchelMergesAndPushes(String host, String file, String source) throws IOException {
        sh("tar -czf satchel.tar.gz source/satchel");
        machine.ok("team", "init", "app/docs/team memory", "--host", host, "--from", machine.home + "/" + source);
        PrivateFiles.replace(
                machine.home.resolve("app/docs/team memory/contributions/ada/a.md"), "Canary first.\n".getBytes(UTF_8));
        sh("cd app && git add . && " + GIT + "commit -qm share && git push -q ../app.git main");
        sh("git clone -q --depth 1 \"file://$PWD/app.git\" job");
        if (host.equals("gitlab")) {
            sh("git -C job checkout -q --detach");
            machine.variables.put("CI_COMMIT_BRANCH", "main");
        }

        sh("cd job\n" + commands(Files.readString(machine.home.resolve("job").resolve(file))));

        assertThat(sh("git -C app.git grep -l Canary main")).contains("docs/team memory/merged/general/a-");
        assertThat(machine.home.resolve(".local")).doesNotExist();
    }

    @Test
    void aProjectsOwnFilesAndCommitsAreLeftAlone() throws IOException {
        sh("cd app && git remote add origin ../app.git && git push -q origin main && echo 'test: {}' >.gitlab-ci.yml");
        assertThat(machine.ok("team", "init", "app/team").err()).contains("team/ci/gitlab.yml");
        assertThat(machine.ok("team", "init", "app/team").out()).contains("all there");
        sh("cd app && mkdir -p team/contributions/ada && echo Hi >team/contributions/ada/a.md && git add team && " + GIT
                + "commit -qm unfinished && git add .gitlab-ci.yml");

        assertThat(machine.ok("team", "merge", "app/team").err()).contains("nothing was pulled or pushed");

        assertThat(
                        sh(
                                "cd app && cat .gitlab-ci.yml && git diff --cached --name-only && git rev-list --count origin/main"))
                .isEqualTo("test: {}\n.gitlab-ci.yml\n1\n");
    }

    @Test
    void giteasJobJoinsAProjectsWorkflowsSinceAFolderOfItsOwnWouldSwitchThemOff() throws IOException {
        sh("mkdir -p app/.github/workflows && echo 'on: push' >app/.github/workflows/test.yml");
        machine.ok("team", "init", "app/team", "--host", "forgejo");
        assertThat(machine.home.resolve("app/.github/workflows/satchel-team.yml"))
                .content()
                .contains("'docker'");
        assertThat(machine.ok("team", "init", "app/team", "--host", "gitea").out())
                .contains("all there");
        assertThat(sh("ls -A app")).doesNotContain(".gitea", ".forgejo");

        machine.ok("team", "init", "alone");
        assertThat(sh("git -C alone ls-files"))
                .contains(".gitea/workflows/satchel-team.yml", ".forgejo/workflows/satchel-team.yml");
        assertThat(machine.ok("team", "init", "alone").out()).contains("all there");
    }

    @Test
    void theMergePublishesOnlyWhatItWrote() throws IOException {
        machine.ok("team", "init", "app/team");
        sh(
                "cd app && mkdir -p team/contributions/ada team/merged && echo Hi >team/contributions/ada/a.md"
                        + " && printf '*.env\\ndraft.md\\nmerged\\n' >.gitignore && git add . && " + GIT
                        + "commit -qm share"
                        + " && git remote add origin ../app.git && git push -q origin main"
                        + " && echo private | tee team/merged/notes.txt team/contributions/ada/x.env team/contributions/ada/draft.md");

        assertThat(machine.ok("team", "merge", "app/team").err()).contains("not committed");
        sh("cd app/team && rm -r contributions/ada/draft.md merged/general");
        assertThat(machine.ok("team", "merge", "app/team").out()).contains("pushed");

        assertThat(machine.allObjects(machine.home.resolve("app.git")))
                .contains("sources: [ada/a]")
                .doesNotContain("private");
        sh("cd app && git checkout -q --detach HEAD~1");
        assertThat(machine.ok("team", "merge", "app/team").err()).contains("No branch is checked out");
    }

    @Test
    void aNewTeamGoesToTheBranchThatItsRemoteExpectsAndNeverBesideOtherCommits() throws IOException {
        sh("git init -q --bare -b master empty.git && git -C app push -q ../app.git main:trunk");

        machine.run("team", "init", "file://" + machine.home + "/empty.git").exits(2);
        assertThat(machine.run("team", "init", "team", "--remote", "app.git")
                        .exits(1)
                        .err())
                .contains("has commits already");
        machine.ok("team", "init", "team", "--remote", "empty.git");

        assertThat(sh("git -C empty.git branch && git -C app.git branch")).isEqualTo("* master\n  trunk\n");
        assertThat(machine.ok("team", "merge", "file://" + machine.home + "/empty.git")
                        .out())
                .contains("0 contributions");
    }

    /** What follows {@code run:}, and the items of a {@code script:} list. */
    private static String commands(String yaml) {
        Matcher script = Pattern.compile("(?m)- run: (.*)$|^( +)script:\\n((?:\\2 .*\\n)+)")
                .matcher(yaml);
        assertThat(script.find()).isTrue();
        return script.group(1) != null ? script.group(1) : script.group(3).replaceAll("(?m)^ +- \\|?", "");
    }

    private String sh(String script) throws IOException {
        return machine.process("", "sh", "-ec", script).exits(0).out();
    }
}
