package dev.satchel.bench;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Memories;
import dev.satchel.search.SearchIndex;
import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A temporary home, in which the real command runs. */
class ScratchHome implements AutoCloseable {
    static final Path LAUNCHER =
            Path.of(System.getProperty("satchel", "satchel")).toAbsolutePath();

    private final Path root = Files.createTempDirectory("satchel-bench").toRealPath();

    ScratchHome() throws IOException {}

    /** With an empty store in its folder {@code store}. */
    static ScratchHome withStore() throws IOException, InterruptedException {
        ScratchHome home = new ScratchHome();
        Timing.of(home.satchel("init", "--json", home.resolve("store").toString()));
        return home;
    }

    /** A program that gets none of the user's variables but the search path. Satchel gets a heap of 512 MB. */
    ProcessBuilder program(String... command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        Map<String, String> variables = builder.environment();
        variables.keySet().retainAll(List.of("PATH"));
        variables.put("HOME", root.toString());
        variables.put("LC_ALL", "C.UTF-8");
        variables.put("TERM", "xterm");
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        variables.put("SATCHEL_HOME", resolve("state").toString());
        variables.put("SATCHEL_JAVA_OPTS", "-Xmx512m");
        return builder;
    }

    ProcessBuilder satchel(String... arguments) {
        ProcessBuilder builder = program(LAUNCHER.toString()).redirectError(Redirect.INHERIT);
        builder.command().addAll(List.of(arguments));
        return builder;
    }

    /** Copies so many files into the archive, going round the corpus again if it has too few. */
    void fill(Path corpus, int count) throws IOException {
        List<FileStat> pages = markdownIn(corpus);
        FileTime settled = FileTime.from(Instant.now().minusSeconds(3600));
        for (int i = 0; i < count; i++) {
            // A stride, so that a part of the corpus is a fair sample of it.
            int at = count < pages.size() ? (int) ((long) i * pages.size() / count) : i % pages.size();
            String path = pages.get(at).path();
            Path copy = archive().resolve(i < pages.size() ? path : i / pages.size() + "/" + path);
            Files.createDirectories(copy.getParent());
            Files.setLastModifiedTime(Files.copy(corpus.resolve(path), copy), settled);
        }
    }

    static List<FileStat> markdownIn(Path corpus) throws IOException {
        List<FileStat> pages = new Folder(corpus).list("", (path, folder) -> folder || PathRules.isMarkdown(path));
        pages.sort(Comparator.comparing(FileStat::path));
        return pages;
    }

    Path resolve(String path) {
        return root.resolve(path);
    }

    Path archive() {
        return resolve("store/memory/archive");
    }

    Path cache() {
        return resolve("state/cache");
    }

    /** An index of the store, kept in {@code cache}. */
    SearchIndex index(Path cache) {
        return SearchIndex.open(new Memories(new Folder(resolve("store"))), cache, SecretScanner.standard()::mask);
    }

    @Override
    public void close() throws IOException {
        PrivateFiles.deleteTree(root);
    }
}
