package dev.satchel.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.app.ClassArchive;
import dev.satchel.app.Main;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Gathers a package's files, and writes them in both formats. */
public final class Packager {
    private static final Pattern DEBUG_FILE = Pattern.compile("\\.pdb$|\\.dSYM/");

    private final Path repository;
    private final Path target;
    private final Path scratch;
    /** By their paths in the package. */
    private final Map<String, Path> files = new TreeMap<>();

    private Packager(Path repository) throws IOException {
        this.repository = repository;
        target = repository.resolve("shell/target");
        scratch = Files.createDirectories(target.resolve("package"));
    }

    /** Takes the repository's folder and the version. */
    public static void main(String[] arguments) throws IOException {
        Packager packager = new Packager(Path.of(arguments[0]).toRealPath());
        // For the checkout's launcher, and made meanwhile, since each job keeps only one core busy.
        CompletableFuture<Void> classArchive =
                CompletableFuture.runAsync(packager::makeClassArchive, task -> new Thread(task).start());
        packager.gather();
        String name = "satchel-" + arguments[1];
        Archives.writeTar(packager.target.resolve(name + ".tar.gz"), name, packager.files);
        Archives.writeZip(packager.target.resolve(name + ".zip"), name, packager.files);
        classArchive.join();
    }

    private void makeClassArchive() {
        try {
            ClassArchive.main(new String[] {target.resolve("satchel.jar").toString()});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void gather() throws IOException {
        files.put("satchel.jar", target.resolve("satchel.jar"));
        try (JarFile jar = new JarFile(target.resolve("satchel.jar").toFile())) {
            for (String library :
                    jar.getManifest().getMainAttributes().getValue("Class-Path").split(" ", -1)) {
                // Some are inside the jar instead.
                if (Files.exists(target.resolve(library))) {
                    files.put(library, withoutDebugFiles(target.resolve(library)));
                }
            }
        }
        for (String launcher : List.of("satchel", "satchel.cmd")) {
            files.put("bin/" + launcher, repository.resolve(launcher));
        }
        for (String part :
                List.of("LICENSE", "README.md", "docs", ".claude-plugin", "hooks/claude-plugin", "hooks/resident")) {
            try (Stream<Path> found = Files.walk(repository.resolve(part))) {
                found.filter(Files::isRegularFile)
                        .forEach(file ->
                                files.put(repository.relativize(file).toString().replace('\\', '/'), file));
            }
        }
        add("THIRD-PARTY-NOTICES.txt", Notices.text(repository).getBytes(UTF_8));
        add("completions/satchel.bash", output("completion", "bash"));
        add("completions/_satchel", output("completion", "zsh"));
        add("completions/satchel.fish", output("completion", "fish"));
    }

    private void add(String path, byte[] content) throws IOException {
        files.put(path, Files.write(scratch.resolve(PathRules.fileName(path)), content));
    }

    private byte[] output(String... command) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Environment nowhere = new Environment(Map.of("SATCHEL_HOME", scratch.toString()), scratch);
        Console console = new Console(out, System.err, Screen.of("", nowhere));
        if (Main.run(List.of(command), nowhere, InputStream.nullInputStream(), console) != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
        return out.toByteArray();
    }

    /** Two thirds of the model's runtime are symbols for debuggers. */
    private Path withoutDebugFiles(Path jar) throws IOException {
        try (ZipFile zip = ZipFile.builder().setPath(jar).get()) {
            if (zip.stream()
                    .noneMatch(entry -> DEBUG_FILE.matcher(entry.getName()).find())) {
                return jar;
            }
            Path lean = scratch.resolve(jar.getFileName());
            try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(lean)) {
                zip.copyRawEntries(
                        out, entry -> !DEBUG_FILE.matcher(entry.getName()).find());
            }
            return lean;
        }
    }
}
