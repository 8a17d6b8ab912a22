package dev.satchel.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.commands.Background;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes the JVM's class-data archive, which spares every command most of its class loading.
 *
 * <p>An archive fits one jar and one build of Java, so none is shipped. A command that ran without one, or whose JVM
 * refused it, has another made in the background. Beside each {@code NAME.jsa}, {@code NAME.for} tells the launcher
 * which jar and which {@code java} it is for.
 *
 * <p>A {@link Rehearsal} in a temporary home lists the classes that commands need. The archive is a static one, because
 * making a dynamic one crashes Java 17 after a run of JGit. It is only a speed-up, so no failure here is an error.
 */
public final class ClassArchive {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Duration RETRY_AFTER = Duration.ofHours(6);
    /** One for the terminal's Java and one for the agents', before and after an upgrade. */
    private static final int KEPT = 4;

    private final Path jar;
    /** Taken first, since a build may replace the jar while its archive is being made. */
    private final long built;

    private final Path folder;
    /** What the launcher starts, which may be a version manager's script. */
    private final Path java;

    private ClassArchive(Path jar, Path folder, Path java) throws IOException {
        this.jar = jar.toRealPath();
        this.built = jar.toFile().lastModified();
        this.folder = folder.toAbsolutePath();
        this.java = java.toRealPath();
    }

    /** Takes the jar; then, unless the build calls it, the archives' folder and the launcher's {@code java}. */
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[0]);
        ClassArchive archive = arguments.length == 1
                ? new ClassArchive(jar, Files.createDirectories(jar.resolveSibling("startup")), Path.of(JAVA))
                : new ClassArchive(jar, Path.of(arguments[1]), Path.of(arguments[2]));
        Path home = Files.createTempDirectory("satchel-rehearsal");
        try {
            archive.make(home);
        } catch (IOException e) {
            System.err.println("No class-data archive was made, so commands start more slowly: " + e.getMessage());
        } finally {
            PrivateFiles.deleteTree(home);
        }
    }

    /** Starts making an archive if this process, which the launcher started, has run without one. */
    static void mend(Environment environment) {
        String folder = System.getProperty("satchel.startup", "");
        boolean inUse = !System.getProperty("satchel.archive", "").isEmpty()
                && System.getProperty("java.vm.info", "").contains("sharing");
        if (folder.isEmpty() || inUse || !Background.isAllowed(environment)) {
            return;
        }
        try {
            Path jar = Path.of(System.getProperty("java.class.path"));
            ClassArchive archive =
                    new ClassArchive(jar, Path.of(folder), Path.of(System.getProperty("satchel.java", JAVA)));
            // Nothing is left in the home of someone who has only looked at the help.
            boolean wanted = archive.folder.equals(jar.resolveSibling("startup"))
                    || Files.exists(Home.of(environment).config().file());
            if (wanted && !archive.wasJustTried()) {
                archive.noteAttempt();
                Background.start(environment, archive.maker());
            }
        } catch (IOException | InvalidPathException | SatchelException unwritable) {
            // Commands go on starting more slowly.
        }
    }

    private List<String> maker() {
        String path = jar.toString();
        return java("-cp", path, ClassArchive.class.getName(), path, folder.toString(), java.toString());
    }

    private void make(Path home) throws IOException {
        run(home, java("-XX:DumpLoadedClassList=classes", "-cp", jar.toString(), Rehearsal.class.getName()));
        String path = jar.toString();
        run(
                home,
                List.of(
                        JAVA,
                        "-Xshare:dump",
                        "-XX:SharedClassListFile=classes",
                        "-XX:SharedArchiveFile=archive",
                        "-cp",
                        path));
        // Someone may have deleted the cache, or the whole home, meanwhile.
        if (Files.isDirectory(folder)) {
            PrivateFiles.replace(file("jsa"), Files.readAllBytes(home.resolve("archive")));
            PrivateFiles.replace(file("for"), (jar + "\n" + java + "\n").getBytes(UTF_8));
            noteAttempt();
            removeOldOnes();
        }
    }

    /** Whether one is being made, or this very one was made or failed lately: another would fare no better. */
    private boolean wasJustTried() throws IOException {
        return FileStat.now().toEpochMilli() - file("tried").toFile().lastModified() < RETRY_AFTER.toMillis()
                && Arrays.equals(Files.readAllBytes(file("tried")), circumstances());
    }

    private void noteAttempt() throws IOException {
        PrivateFiles.replace(file("tried"), circumstances());
    }

    private byte[] circumstances() {
        StringBuilder all = new StringBuilder(JAVA + " " + System.getProperty("java.vm.version") + " " + built);
        for (Path file : List.of(file("jsa"), file("for"))) {
            all.append(' ').append(file.toFile().lastModified());
        }
        return all.toString().getBytes(UTF_8);
    }

    private void removeOldOnes() throws IOException {
        List<String> newestFirst = PrivateFiles.children(folder).stream()
                .filter(file -> file.toString().endsWith(".tried"))
                .sorted(Comparator.comparing((Path file) -> -file.toFile().lastModified()))
                .map(file -> file.toString().replaceFirst("tried$", ""))
                .toList();
        for (String old : newestFirst.subList(Math.min(KEPT, newestFirst.size()), newestFirst.size())) {
            for (String ending : List.of("for", "jsa", "tried")) {
                Files.deleteIfExists(Path.of(old + ending));
            }
        }
    }

    private Path file(String ending) {
        return folder.resolve(Integer.toHexString((jar + "\n" + java).hashCode()) + "." + ending);
    }

    private static List<String> java(String... arguments) {
        return Stream.concat(
                        Stream.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"),
                        Stream.of(arguments))
                .toList();
    }

    private static void run(Path home, List<String> command) throws IOException {
        Subprocess java = new Subprocess(command, System.getenv())
                .without("(SATCHEL|GIT|XDG)_.*|" + String.join("|", KnownAgent.folderVariables()))
                .with("HOME", home.toString())
                .with("SATCHEL_HOME", home.resolve("state").toString());
        if (java.in(home).run(Duration.ofMinutes(5)).exit() != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
    }
}
