package dev.satchel.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Memories;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MeaningTest extends StoreFixture {
    private static final String BILLING = "Invoices are charged monthly through Stripe.";
    private static final String PARAPHRASE = "customer billing and payments";

    @Test
    void paraphrasesAreFoundAndOtherSubjectsAreNot() throws IOException {
        List<String[]> rows =
                lines("paraphrases.txt").stream().map(row -> row.split(" \\| ")).toList();
        for (String[] row : rows) {
            write(row[0], row[1]);
        }
        int first = 0;
        for (String[] row : rows) {
            first += meant(row[2]).indexOf(row[0]) == 0 ? 1 : 0;
        }

        // The model is small, and misses some jargon.
        assertThat(first).isGreaterThanOrEqualTo(rows.size() * 2 / 3);
        for (String query : lines("off-topic.txt")) {
            assertThat(meant(query)).as(query).isEmpty();
        }
    }

    @Test
    void aHitByMeaningShowsItsPassageAndObeysFilters() throws IOException {
        write("core/team", "# Lunch\n\nThe canteen closes on Fridays.\n\n# Money\n\n" + BILLING);
        MemoryFilter archive = new MemoryFilter(Tier.ARCHIVE, "", List.of(), "");

        SearchHit hit =
                index.search(query(PARAPHRASE, false), Progress.NONE).hits().get(0);

        assertThat(hit.line()).isEqualTo(7);
        assertThat(hit.snippet()).isEqualTo(BILLING);
        assertThat(found(PARAPHRASE)).isEmpty();
        assertThat(meant("\"" + PARAPHRASE + "\"")).isEmpty();
        for (SearchQuery query : List.of(
                new SearchQuery(PARAPHRASE, archive, path -> true, 5, false),
                new SearchQuery(PARAPHRASE, MemoryFilter.ALL, path -> false, 5, false))) {
            assertThat(index.search(query, Progress.NONE).hits()).isEmpty();
        }
    }

    @Test
    void aNoteOfFieldsAloneIsFoundByWhatItsFileIsCalled() throws IOException {
        write("Stripe invoices", "---\ncreated: 2026-01-05\n---\n");
        assertThat(meant(PARAPHRASE)).containsExactly("Stripe invoices");

        Files.move(file("Stripe invoices"), file("Canteen menu"));
        assertThat(meant(PARAPHRASE)).isEmpty();
    }

    @Test
    void theEnglishModelLeavesOtherScriptsTheirPlace() throws IOException {
        write("korean", "Docker 이미지는 매주 정리한다. Docker 배포는 금요일에 하지 않는다.");
        write("english", "Containers and images run on the build server, some under Docker.");

        for (String query : List.of("docker", "docker container 배포는", "배포")) {
            assertThat(meant(query)).isEqualTo(found(query));
        }
    }

    @Test
    void vectorsSurviveMovesAndFullRebuilds() throws IOException {
        write("one", BILLING);
        write("two", "The canteen closes on Fridays.");
        assertThat(embed()).isEqualTo(2);
        Files.createDirectories(file("archive/one").getParent());
        Files.move(file("one"), file("archive/one"));
        reopen();
        assertThat(index.rebuild(true, true, Progress.NONE).embedded()).isZero();

        write("two", "The canteen is open all week.");
        assertThat(embed()).isEqualTo(1);
        reopen();
        assertThat(embed()).isZero();
        assertThat(meant(PARAPHRASE)).containsExactly("archive/one");
    }

    @Test
    void damagedVectorsAreMadeAgain() throws IOException {
        write("one", BILLING);
        embed();
        Path log = cache.resolve("vectors-1");
        byte[] sound = Files.readAllBytes(log);
        byte[] garbled = sound.clone();
        garbled[100] ^= 1;

        for (byte[] damaged : List.of(garbled, Arrays.copyOf(sound, sound.length - 3), new byte[0], new byte[999])) {
            Files.write(log, damaged);
            reopen();
            assertThat(meant(PARAPHRASE)).containsExactly("one");
            reopen();
            assertThat(embed()).isZero();
        }
    }

    @Test
    void aSearchLeavesMuchWorkToARebuildWhichCanBeInterrupted() throws IOException {
        for (int i = 0; i < 320; i++) {
            write("n" + i, "Note " + i);
        }
        SearchResults early = index.search(query("note", false), Progress.NONE);
        assertThat(early.hits()).hasSize(10);
        assertThat(early.missingVectors()).isEqualTo(320);
        assertThat(early.notes()).singleElement().asString().contains("320 memories");

        Progress impatient = new Progress() {
            private boolean embedding;
            private int steps;

            @Override
            public void begin(String label, long total) {
                embedding = label.equals("Embedding");
            }

            @Override
            public void step() {
                if (embedding && ++steps == 100) {
                    throw new CancellationException();
                }
            }
        };
        assertThatThrownBy(() -> index.rebuild(false, true, impatient)).isInstanceOf(CancellationException.class);
        reopen();
        assertThat(embed()).isBetween(1, 319);
        assertThat(index.search(query("note", false), Progress.NONE).missingVectors())
                .isZero();
    }

    @Test
    void embeddingHoldsUpNoKeywordSearch() throws Exception {
        write("one", BILLING);
        FutureTask<List<String>> meanwhile = new FutureTask<>(() -> {
            write("two", "needle");
            return found("needle");
        });

        index.rebuild(false, true, new Progress() {
            @Override
            public void begin(String label, long total) {
                if (label.equals("Embedding")) {
                    new Thread(meanwhile).start();
                    assertThat(meanwhile).succeedsWithin(30, TimeUnit.SECONDS);
                }
            }
        });

        assertThat(meanwhile.get(0, TimeUnit.SECONDS)).containsExactly("two");
        assertThat(embed()).isZero();
    }

    @Test
    void theCacheIsPrivate() throws IOException {
        write("one", BILLING);
        embed();

        try (Stream<Path> files = Files.walk(cache)) {
            for (Path file : files.toList()) {
                assertThat(PrivateFiles.isPrivate(file)).as("%s", file).isTrue();
            }
        }
    }

    @Test
    void withoutTheNativeLibrarySearchWorksAndSaysSo() throws Exception {
        write("one", BILLING);
        ProcessBuilder command = java(BothWays.class);
        command.command().addAll(1, List.of("-Xlog:class+load", "-Donnxruntime.native.path=" + home));
        Process process = command.start();
        String[] output = new String(process.getInputStream().readAllBytes(), UTF_8).split("SearchResults\\[");

        assertThat(output).hasSize(3);
        assertThat(output[0]).doesNotContain("ai.onnxruntime");
        assertThat(output[2].lines().findFirst().orElseThrow())
                .contains("memory/one.md", "by keyword only", "missingVectors=0");
    }

    /** Searches by keyword and then by meaning, in a process of its own. */
    static final class BothWays {
        public static void main(String[] args) throws IOException {
            Memories memories = new Memories(new Folder(Path.of(args[0], "store")));
            try (SearchIndex index = SearchIndex.open(memories, Path.of(args[0], "cache"), UnaryOperator.identity())) {
                System.out.println(index.search(query("invoices", true), Progress.NONE));
                System.out.println(index.search(query("invoices", false), Progress.NONE));
            }
        }
    }

    private List<String> meant(String text) throws IOException {
        return names(index.search(query(text, false), Progress.NONE).hits());
    }

    private int embed() throws IOException {
        return index.rebuild(false, true, Progress.NONE).embedded();
    }

    private static List<String> lines(String resource) throws IOException {
        try (InputStream in = MeaningTest.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }
}
