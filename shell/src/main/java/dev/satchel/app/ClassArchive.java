package dev.satchel.app;

import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;

/**
 * Run by the build: makes the JVM's class-data archive, which spares every command most of its class loading.
 *
 * <p>A rehearsal in a temporary home lists the classes that commands need. The archive is a static one, because making
 * a dynamic one crashes Java 17 after a run of JGit. It is only a speed-up, so a failure here fails no build.
 */
public final class ClassArchive {
    private static final String REHEARSAL = """
            init one --remote remote.git
            init two --remote remote.git
            add first --tier core --tag a --text 'The password rules are in [second](../domain/second.md).'
            add second --description 'Two: *words* and `code` <b>' --text '- a list'
            note hello
            sync
            add third --store two --text 'Another'
            sync --store two
            sync
            hook session-start
            search list rules --keyword
            search list rules --json
            show second
            list
            status --json
            scan one
            archive second
            log
            """;

    private ClassArchive() {}

    /** Takes the jar. Beside it go {@code satchel.jsa}, and {@code satchel.jsa.for} with the path it is valid for. */
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[0]).toRealPath();
        Path stamp = jar.resolveSibling("satchel.jsa.for");
        Files.deleteIfExists(stamp);
        Path home = Files.createTempDirectory("satchel-rehearsal");
        try {
            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            Files.writeString(home.resolve("input"), REHEARSAL);
            run(home, "git", "init", "--bare", "remote.git");
            run(
                    home,
                    java,
                    "-XX:TieredStopAtLevel=1",
                    "-XX:+UseSerialGC",
                    "-XX:DumpLoadedClassList=classes",
                    "-jar",
                    jar.toString());
            run(
                    home,
                    java,
                    "-Xshare:dump",
                    "-XX:SharedClassListFile=classes",
                    "-XX:SharedArchiveFile=archive",
                    "-cp",
                    jar.toString());
            Files.move(home.resolve("archive"), jar.resolveSibling("satchel.jsa"), StandardCopyOption.REPLACE_EXISTING);
            Files.writeString(stamp, jar + "\n");
        } catch (IOException | CompletionException e) {
            System.err.println("No class-data archive was made, so commands start more slowly: " + e.getMessage());
        } finally {
            PrivateFiles.deleteTree(home);
        }
    }

    private static void run(Path home, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectInput(home.resolve("input").toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().keySet().removeIf(name -> name.matches("(SATCHEL|GIT|XDG|CLAUDE)_.*"));
        builder.environment().put("HOME", home.toString());
        builder.environment().put("SATCHEL_HOME", home.resolve("state").toString());
        Process process = builder.start();
        try {
            if (process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue() != 0) {
                throw new IOException(String.join(" ", command) + " failed");
            }
        } finally {
            process.destroyForcibly();
        }
    }
}
