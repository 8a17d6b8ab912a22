package dev.satchel.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;

class FreshnessTest extends StoreFixture {
    @Test
    void anUpdateCountsOnlyWhatChanged() throws IOException {
        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(0, 0, 0, 0, List.of()));
        writeSettled("one", "a");
        writeSettled("two", "b");
        write("three", "c");
        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(3, 3, 0, 0, List.of()));
        reopen();
        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(3, 0, 0, 0, List.of()));

        write("one", "changed");
        Files.delete(file("two"));
        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(2, 1, 1, 0, List.of()));
        assertThat(index.rebuild(true, false, Progress.NONE).updated()).isEqualTo(2);
    }

    @Test
    void aSecondEditWithinOneClockTickIsSeen() throws IOException {
        write("one", "apple");
        FileTime time = Files.getLastModifiedTime(file("one"));
        index.update(Progress.NONE);
        write("one", "melon");
        Files.setLastModifiedTime(file("one"), time);
        reopen();

        assertThat(found("melon")).containsExactly("one");
    }

    @Test
    void aFileDeletedJustAfterItWasWrittenLeavesTheIndex() throws IOException {
        write("one", "apple");
        index.update(Progress.NONE);
        Files.delete(file("one"));
        reopen();

        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(0, 0, 1, 0, List.of()));
    }

    @Test
    void afterAnyChangesByAnyUserTheIndexHoldsExactlyTheFiles() throws IOException {
        Random random = new Random(4);
        Map<String, String> words = new HashMap<>();
        try (SearchIndex other = open()) {
            for (int round = 0; round < 80; round++) {
                String name = "n" + random.nextInt(8);
                String word = "w" + "x".repeat(round + 1);
                words.put(name, word);
                switch (random.nextInt(3)) {
                    case 0 -> write(name, word);
                    case 1 -> writeSettled(name, word);
                    default -> {
                        Files.deleteIfExists(file(name));
                        words.remove(name);
                    }
                }
                SearchIndex user = random.nextInt(4) == 0 ? other : index;
                assertThat(user.update(Progress.NONE).indexed()).isEqualTo(words.size());
                if (words.containsKey(name)) {
                    assertThat(names(user.search(query(word, true), Progress.NONE)
                                    .hits()))
                            .containsExactly(name);
                }
            }
        }
    }

    @Test
    void aLongLivedIndexSeesEveryChangeAtOnce() throws IOException {
        for (int i = 0; i < 8; i++) {
            write("a" + i + "/deep/new", "needle");
            assertThat(found("needle")).containsExactly("a" + i + "/deep/new");
            Files.move(file("a" + i + "/deep/new"), file("a" + i + "/renamed"));
            assertThat(found("needle")).containsExactly("a" + i + "/renamed");
            Files.move(home.resolve("store/memory/a" + i), home.resolve("store/memory/b" + i));
            assertThat(found("needle")).containsExactly("b" + i + "/renamed");
            write("b" + i + "/renamed", "thread");
            assertThat(found("needle")).isEmpty();
            Files.delete(file("b" + i + "/renamed"));
            assertThat(index.update(Progress.NONE).indexed()).isZero();
        }
        for (int i = 0; i < 600; i++) {
            write("b0/burst" + i, "burst");
        }
        assertThat(index.update(Progress.NONE).indexed()).isEqualTo(600);

        Files.move(home.resolve("store"), home.resolve("old"));
        write("replaced", "burst");
        assertThat(found("burst")).containsExactly("replaced");

        PrivateFiles.deleteTree(cache);
        write("later", "needle");
        assertThat(found("needle")).containsExactly("later");
    }

    @Test
    void anyDamageToAnyFileIsMended() throws IOException {
        writeSettled("one", "needle");
        writeSettled("two", "hay");
        index.update(Progress.NONE);
        int files = cacheFiles().size();
        for (int round = 0; round < files * 6; round++) {
            Path victim = cacheFiles().get(round % files);
            byte[] bytes = Files.readAllBytes(victim);
            switch (round / files % 3) {
                case 0 -> Files.write(victim, Arrays.copyOf(bytes, bytes.length / 2));
                case 1 -> {
                    Arrays.fill(bytes, bytes.length / 2, Math.min(bytes.length, bytes.length / 2 + 9), (byte) 0x55);
                    Files.write(victim, bytes);
                }
                default -> Files.delete(victim);
            }
            if (round < files * 3) {
                reopen();
            }
            assertThat(found("needle")).as("%s", victim).containsExactly("one");
            assertThat(search("needle").notes()).isEmpty();
            index.rebuild(true, false, Progress.NONE);
        }
    }

    @Test
    void anIndexOfAnotherVersionIsBuiltAgain() throws IOException {
        writeSettled("one", "needle");
        index.update(Progress.NONE);
        try (Directory directory = FSDirectory.open(cache.resolve("index"));
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig())) {
            writer.setLiveCommitData(Map.of("schema", "0").entrySet());
        }

        assertThat(index.update(Progress.NONE).updated()).isEqualTo(1);
    }

    @Test
    void searchAnswersWhenTheCacheCannotBeWritten() throws IOException {
        Files.writeString(cache, "a file is in the way");
        write("one", "needle");
        assertThat(search("needle").notes()).singleElement().asString().contains("cannot be written");

        write("two", "needle");
        assertThat(found("needle")).containsExactly("one", "two");
    }

    @Test
    void aCancelledUpdateKeepsItsWork() throws IOException {
        for (int i = 0; i < 5; i++) {
            writeSettled("n" + i, "needle");
        }
        Progress impatient = new Progress() {
            @Override
            public void step() {
                throw new CancellationException();
            }
        };

        assertThatThrownBy(() -> index.update(impatient)).isInstanceOf(CancellationException.class);
        assertThat(index.update(Progress.NONE)).isEqualTo(new IndexReport(5, 4, 0, 0, List.of()));
    }

    @Test
    void manyIndexesShareOneCache() throws Exception {
        List<Callable<Void>> users = new ArrayList<>();
        for (String user : List.of("ann", "bob", "cyd", "dee")) {
            users.add(() -> {
                try (SearchIndex own = open()) {
                    for (int i = 1; i <= 6; i++) {
                        write(user + "/n" + i, "text");
                        own.rebuild(i % 3 == 0, false, Progress.NONE);
                        SearchResults results = own.search(query(user, true), Progress.NONE);
                        assertThat(results.hits()).hasSize(i);
                        assertThat(results.notes()).isEmpty();
                    }
                }
                return null;
            });
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        for (Future<Void> user : threads.invokeAll(users)) {
            user.get();
        }
        threads.shutdown();
        assertThat(index.update(Progress.NONE).indexed()).isEqualTo(24);
    }
}
