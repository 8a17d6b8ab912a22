package dev.satchel.search;

import dev.satchel.base.Progress;
import dev.satchel.files.Folder;
import dev.satchel.memory.Memories;
import dev.satchel.memory.MemoryFilter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A real store and its cache in a temporary folder. Memories go by their path under memory/, without the ending. */
abstract class StoreFixture {
    @TempDir
    Path home;

    Path cache;
    Memories memories;
    SearchIndex index;

    @BeforeEach
    void openStore() {
        cache = home.resolve("cache");
        memories = new Memories(new Folder(home.resolve("store")));
        index = open();
    }

    @AfterEach
    void closeIndex() throws IOException {
        index.close();
    }

    SearchIndex open() {
        return SearchIndex.open(memories, cache, UnaryOperator.identity());
    }

    void reopen() throws IOException {
        index.close();
        index = open();
    }

    Path file(String name) {
        return home.resolve("store/memory/" + name + ".md");
    }

    void write(String name, String content) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.writeString(file(name), content);
    }

    /** Writes a file that is old enough for its size and time to vouch for it. */
    void writeSettled(String name, String content) throws IOException {
        write(name, content);
        Files.setLastModifiedTime(file(name), FileTime.from(Instant.now().minusSeconds(60)));
    }

    static SearchQuery query(String text, boolean keywordOnly) {
        return new SearchQuery(text, MemoryFilter.ALL, path -> true, 10, keywordOnly);
    }

    SearchResults search(String text) throws IOException {
        return index.search(query(text, true), Progress.NONE);
    }

    List<String> found(String text) throws IOException {
        return names(search(text).hits());
    }

    static List<String> names(List<SearchHit> hits) {
        return hits.stream()
                .map(hit -> hit.path().replaceAll("^memory/|\\.md$", ""))
                .toList();
    }

    /** A process for the main method of a test's class. Its first argument is the home folder. */
    ProcessBuilder java(Class<?> main, String... arguments) {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName(),
                home.toString());
        command.command().addAll(List.of(arguments));
        return command.redirectErrorStream(true);
    }

    List<Path> cacheFiles() throws IOException {
        try (Stream<Path> files = Files.walk(cache)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
