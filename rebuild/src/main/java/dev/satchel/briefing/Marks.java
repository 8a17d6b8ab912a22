package dev.satchel.briefing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.recall.Disagreements;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What stands after a memory in the briefing: its {@link MemoryLabel}, and the memories that may disagree with it. */
final class Marks {
    /** Of a larger store, only core and the best of the rest are compared. */
    private static final int MOST_COMPARED = 300;

    /** Raise it whenever the same memories would give other pairs. */
    private static final int VERSION = 2;

    private final BriefedFiles briefed;

    /** Most marks are only an age, and so the same. */
    private final Map<String, String> masked = new HashMap<>();

    private final Map<String, List<String>> disagreeing = new HashMap<>();

    /** The pairs are cached for as long as the compared files are the same. */
    Marks(Store store, BriefedFiles briefed, DomainRanking domain) throws IOException {
        this.briefed = briefed;
        List<FileStat> compared = new ArrayList<>(briefed.core);
        for (int i = 0; i < domain.cards.size() && compared.size() < MOST_COMPARED; i++) {
            compared.add(requireNonNull(domain.files.get(domain.cards.get(i).path())));
        }
        List<String> paths = compared.size() < 2 ? List.of() : pairs(store, compared);
        for (int i = 0; i < paths.size(); i++) {
            disagreeing
                    .computeIfAbsent(paths.get(i), first -> new ArrayList<>())
                    .add(paths.get(i ^ 1));
        }
    }

    /** Masked, in brackets, and with a space before it. */
    String of(String path, List<String> cited) throws IOException {
        List<String> others = disagreeing.get(path);
        String disagreement = others == null ? "" : "; may disagree with " + Words.some(others, 2);
        return " ["
                + masked.computeIfAbsent(briefed.labels.of(path, cited).words() + disagreement, briefed.reader::line)
                + "]";
    }

    boolean warnsOf(String path, List<String> cited) throws IOException {
        return disagreeing.containsKey(path)
                || !briefed.labels.of(path, cited).goneFiles().isEmpty();
    }

    /** The two paths of each pair, one after the other. */
    private List<String> pairs(Store store, List<FileStat> compared) throws IOException {
        long sum = VERSION;
        boolean settled = true;
        Instant now = FileStat.now();
        for (FileStat file : compared) {
            long stamp = (file.hashCode() * 31L + file.size()) * 31
                    + briefed.scope.index().rivalsOf(file.path()).hashCode();
            sum += stamp * stamp * 0x9E3779B97F4A7C15L + stamp;
            settled &= file.wasSettledAt(now);
        }
        String key = Long.toHexString(sum);
        Path cache = store.cacheDirectory()
                .resolve("disagreements")
                .resolve(Integer.toHexString(briefed.scope.place().name().name().hashCode()));
        try {
            List<String> cached = Files.readAllLines(cache);
            if (settled && cached.size() % 2 == 1 && cached.get(0).equals(key)) {
                return cached.subList(1, cached.size());
            }
        } catch (IOException missing) {
            // They are compared again.
        }
        List<String> lines = new ArrayList<>(List.of(settled ? key : "unsettled"));
        for (Disagreements.Pair pair : Disagreements.among(read(store, compared), briefed.scope.index())) {
            lines.addAll(List.of(briefed.reader.line(pair.path()), briefed.reader.line(pair.other())));
        }
        try {
            PrivateFiles.replaceDerived(cache, String.join("\n", lines).getBytes(UTF_8));
        } catch (IOException e) {
            // Only a cache.
        }
        return lines.subList(1, lines.size());
    }

    /** Unmasked, since only paths come of it. */
    private static List<Memory> read(Store store, List<FileStat> files) throws IOException {
        List<Memory> memories = new ArrayList<>();
        for (FileStat file : files) {
            store.memories().read(file).ifPresent(memories::add);
        }
        return memories;
    }
}
