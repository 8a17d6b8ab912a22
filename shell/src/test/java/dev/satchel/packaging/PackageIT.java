package dev.satchel.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.agents.Claude;
import dev.satchel.base.Json;
import dev.satchel.command.Version;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The package that this build made, installed and unpacked as a user would. */
@Execution(ExecutionMode.CONCURRENT)
class PackageIT {
    private static final String NAME = "satchel-" + Version.current();
    private static final Path TAR = Path.of("target", NAME + ".tar.gz").toAbsolutePath();
    private static final Path ZIP = TAR.resolveSibling(NAME + ".zip");

    @TempDir
    Path world;

    @Test
    void bothFormatsAreSmallAndHoldTheSameFilesWithANoticeForEachLibrary() throws IOException {
        List<String> inTar = new Machine(world, "laptop")
                .process("", "tar", "-tzf", TAR.toString())
                .exits(0)
                .out()
                .lines()
                .toList();
        try (ZipFile zip = new ZipFile(ZIP.toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName)).containsExactlyElementsOf(inTar);
            String notices = new String(
                    zip.getInputStream(zip.getEntry(NAME + "/THIRD-PARTY-NOTICES.txt"))
                            .readAllBytes(),
                    UTF_8);
            assertThat(notices)
                    .contains("org.eclipse.jgit", "Eclipse Distribution License")
                    .doesNotContain("Unknown license");
            assertThat(inTar)
                    .filteredOn(path -> path.contains("/lib/") && !path.contains("/lib/satchel-"))
                    .isNotEmpty()
                    .allSatisfy(
                            jar -> assertThat(notices).contains(jar.replaceFirst(".*/(.*?)-(\\d.*)\\.jar", ":$1:$2")));
        }
        assertThat(inTar)
                .allMatch(path -> path.startsWith(NAME + "/"))
                .contains(NAME + "/bin/satchel", NAME + "/bin/satchel.cmd");
        assertThat(List.of(Files.size(TAR), Files.size(ZIP))).allMatch(size -> size < 120_000_000);
    }

    @Test
    void agentsKeepWorkingAfterTheVersionThatConnectedThemIsGone() throws IOException {
        Machine machine = Machine.alone(world);
        Path program = machine.home.resolve(".local/bin/satchel");
        install(machine);
        Path first = program.toRealPath();
        machine.process("add me --tier core --text 'Short commits.'\nconnect claude\n", first.toString())
                .exits(0);

        install(machine);
        assertThat(first).exists();
        install(machine);

        assertThat(first).doesNotExist();
        List<String> hooks = new Claude(new Environment(machine.variables, machine.home)).hookCommands();
        Path leak = machine.write("memory/domain/ci.md", Tokens.github(6));
        String write = Json.line(Json.object("tool_name", "Write", "tool_input", Json.object("file_path", leak)));
        assertThat(machine.process(write, "sh", "-c", hooks.get(1)).out()).contains("GitHub");
        assertThat(machine.process("{}", "sh", "-c", hooks.get(0)).context()).contains("Short commits.");
        assertThat(machine.home.resolve(".claude.json")).content().contains(program.toString());
        machine.variables.put("SATCHEL_JAVA_OPTS", "-XX:+ThisJvmMustNotStart");
        assertThat(machine.process("{}", "sh", "-c", hooks.get(1)).all().strip())
                .isEqualTo("{}");
    }

    @Test
    void readOnlyOnTheNewestJavaItPrintsNoWarningAndReplacesAnArchiveOfAnotherJava() throws Exception {
        Machine machine = Machine.alone(world);
        machine.variables.put("JAVA_HOME", newestJava().toString());
        machine.process(
                        "",
                        "sh",
                        "-c",
                        "mkdir 'an app' && tar -xzf \"$0\" -C 'an app' && chmod -R a-w 'an app'",
                        TAR.toString())
                .exits(0);
        Path root = machine.home.resolve("an app/" + NAME);
        String link = Files.createSymbolicLink(machine.home.resolve("link"), root.resolve("bin/satchel"))
                .toString();
        List<Path> unpacked = tree(root);
        // The name that its archive gets, as if Java had been replaced under the same path.
        String purpose = root.resolve("satchel.jar") + "\n"
                + newestJava().resolve("bin/java").toRealPath();
        Path note = machine.home.resolve("satchel/cache/startup/" + Integer.toHexString(purpose.hashCode()) + ".for");
        Path archive = Path.of(note.toString().replace(".for", ".jsa"));
        PrivateFiles.replace(note, (purpose + "\n").getBytes(UTF_8));
        try (Stream<Path> built = Files.list(Path.of("target/startup"))) {
            Files.copy(
                    built.filter(file -> file.toString().endsWith(".jsa"))
                            .findFirst()
                            .orElseThrow(),
                    archive);
        }
        machine.ok("add", "deploy", "--text", "Releases go out on Mondays.");
        machine.variables.remove("SATCHEL_NO_BACKGROUND");

        Result found =
                machine.process("rebuild\nsync\nsearch when do we ship\n", link).exits(0);

        assertThat(found.out()).contains("deploy");
        assertThat(found.err()).doesNotContainIgnoringCase("warning").doesNotContain("INFO", "[error]");
        for (ProcessHandle maker : ProcessHandle.allProcesses()
                .filter(process -> process.info()
                        .commandLine()
                        .orElse("")
                        .contains(note.getParent().toString()))
                .toList()) {
            maker.onExit().get(3, TimeUnit.MINUTES);
        }
        machine.variables.put("SATCHEL_JAVA_OPTS", "-Xlog:class+load:stderr");
        assertThat(machine.process("", link, "--version").exits(0).err())
                .contains("dev.satchel.app.Catalog source: shared objects file");
        assertThat(tree(root)).isEqualTo(unpacked);
        machine.process("", "chmod", "-R", "u+w", "an app").exits(0);
    }

    private static void install(Machine machine) throws IOException {
        machine.process("", Machine.LAUNCHER.resolveSibling("install").toString(), TAR.toString())
                .exits(0);
    }

    private static List<Path> tree(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.sorted().toList();
        }
    }

    /** Java 25 where Linux keeps one, and otherwise the Java that runs the tests. */
    private static Path newestJava() throws IOException {
        return PrivateFiles.children(Path.of("/usr/lib/jvm")).stream()
                .filter(home -> home.toString().contains("-25-") && Files.exists(home.resolve("bin/java")))
                .findFirst()
                .orElse(Path.of(System.getProperty("java.home")));
    }
}
