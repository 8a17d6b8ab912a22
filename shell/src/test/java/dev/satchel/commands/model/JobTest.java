package dev.satchel.commands.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.command.ShellWords;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the templates' own commands in a fresh clone, with a package that holds this build's classes. */
class JobTest {
    private static final String FILE = "toolkit/claude/CLAUDE.md";

    @TempDir
    Path world;

    @Test
    void aPushStartsOneSynthesisAndStatusReportsIt() throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        laptop.run("synthesize", "ci", "gitlab", "--from", "x'; touch y; '", "--yes")
                .exits(2);
        assertThat(laptop.run("synthesize", "ci", "gitlab").exits(3).out()).contains("+    - sh ci/synthesize.sh");
        assertThat(laptop.store.resolve("ci")).doesNotExist();
        for (String host : List.of("gitlab", "github", "bitbucket", "gitea", "forgejo")) {
            laptop.ok("synthesize", "ci", host, "--from", satchelPackage(laptop), "--yes");
        }
        laptop.write(FILE, "- Write short commit subjects.\n");
        laptop.ok("sync");
        desktop.ok("sync");
        desktop.write(FILE, "- Write short commit subjects.\n- Keep subjects under 60 characters.\n");
        desktop.ok("sync");
        laptop.ok("sync");
        laptop.write(FILE, "- Be brief.\n" + laptop.read(FILE));
        laptop.ok("sync");
        assertThat(laptop.ok("status", "--json").each("synthesis", "state")).containsExactly("waiting");

        try (StandIn model = new StandIn()) {
            model.claims = request -> List.of(StandIn.claim(
                    "- Keep commit subjects under 60 characters.",
                    request.quoting("short commit", "under 60 characters")));
            Machine runner = new Machine(world, "runner");
            model.serve(runner, "anthropic");
            runner.variables.remove("SATCHEL_MODEL_SEND");
            runJob(runner, ".github/workflows/satchel-synthesis.yml").exits(1);
            assertThat(laptop.run("status").exits(3).out()).contains(FILE + ": failed (ci, ", "allowed to send");

            model.serve(runner, "anthropic");
            runJob(runner, ".gitlab-ci.yml").exits(0);
            assertThat(laptop.ok("status", "--json").each("synthesis", "state")).containsExactly("done");
            assertThat(model.requests.get(0).items("source").get(2).about())
                    .contains("desktop")
                    .doesNotContain("laptop");

            laptop.ok("sync");
            assertThat(laptop.read(FILE)).isEqualTo("- Be brief.\n- Keep commit subjects under 60 characters.\n");
            assertThat(laptop.ok("devices", "--json").each("devices", "name")).containsOnly("laptop", "desktop");
            model.serve(laptop, "anthropic");
            assertThat(laptop.ok("synthesize", "--job", "--json").each("files", "path"))
                    .isEmpty();
            assertThat(model.requests).hasSize(2);

            laptop.ok("restore", FILE);
            laptop.ok("sync");
            assertThat(laptop.ok("status", "--json").each("synthesis", "state")).containsExactly("restored");
        }
        assertThat(commands(laptop.read("bitbucket-pipelines.yml")))
                .isEqualTo(commands(laptop.read(".github/workflows/satchel-synthesis.yml")));
        laptop.ok("synthesize", "ci", "--remove", "--yes");
        assertThat(laptop.git("ls-files").out()).doesNotContain(".yml", "ci/");
    }

    /** GitLab checks out no branch. */
    private Result runJob(Machine runner, String job) throws IOException {
        runner.directory = Files.createTempDirectory(runner.home, "checkout");
        runner.variables.put("CI_COMMIT_BRANCH", "main");
        runner.process("", "git", "clone", "-q", Machine.remote(world).toString(), ".")
                .exits(0);
        if (job.contains("gitlab")) {
            runner.process("", "git", "checkout", "-q", "--detach").exits(0);
        }
        return runner.process("", "sh", "-ec", commands(Files.readString(runner.directory.resolve(job))));
    }

    private static String commands(String yaml) {
        return Pattern.compile("(?m)^ +- (?:run: )?((?:sh|git) .*)$")
                .matcher(yaml)
                .results()
                .map(line -> line.group(1))
                .collect(Collectors.joining("\n"));
    }

    private String satchelPackage(Machine machine) throws IOException {
        Path archive = world.resolve("satchel.tar.gz");
        if (!Files.exists(archive)) {
            Files.writeString(
                    world.resolve("satchel"),
                    "exec \"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "
                            + ShellWords.quote(System.getProperty("java.class.path"))
                            + " dev.satchel.app.Main \"$@\"\n");
            machine.process("", "tar", "-czf", archive.toString(), "-C", world.toString(), "satchel")
                    .exits(0);
        }
        return archive.toString();
    }
}
