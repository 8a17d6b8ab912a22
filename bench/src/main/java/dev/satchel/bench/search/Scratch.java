package dev.satchel.bench.search;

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

/** A temporary home with one store. */
public record Scratch(Path root) implements AutoCloseable {
    private static final String LAUNCHER = System.getProperty("satchel", "./satchel");

    static Scratch create() throws IOException, InterruptedException {
        Scratch scratch = new Scratch(Files.createTempDirectory("satchel-bench"));
        Timing.of(
                scratch.satchel("init", "--json", scratch.root.resolve("store").toString()));
        return scratch;
    }

    /** The real command, at home here and in a heap of 512 MB. */
    public ProcessBuilder satchel(String... arguments) {
        ProcessBuilder command = new ProcessBuilder(LAUNCHER).redirectError(Redirect.INHERIT);
        command.command().addAll(List.of(arguments));
        command.environment().keySet().removeIf(name -> name.startsWith("SATCHEL_"));
        command.environment().put("HOME", root.toString());
        command.environment().put("SATCHEL_HOME", root.toString());
        command.environment().put("SATCHEL_JAVA_OPTS", "-Xmx512m");
        return command;
    }

    /** Copies so many files into the archive, going round the corpus again if it has too few. */
    void fill(Path corpus, int count) throws IOException {
        List<FileStat> pages = pages(corpus);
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

    public static List<FileStat> pages(Path corpus) throws IOException {
        List<FileStat> pages = new Folder(corpus).list("", (path, folder) -> folder || PathRules.isMarkdown(path));
        pages.sort(Comparator.comparing(FileStat::path));
        return pages;
    }

    Path archive() {
        return root.resolve("store/memory/archive");
    }

    Path cache() {
        return root.resolve("cache");
    }

    SearchIndex open(Path cache) {
        return SearchIndex.open(new Memories(new Folder(root.resolve("store"))), cache, SecretScanner.standard()::mask);
    }

    @Override
    public void close() throws IOException {
        PrivateFiles.deleteTree(root);
    }
}
