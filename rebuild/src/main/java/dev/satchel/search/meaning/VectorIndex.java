package dev.satchel.search.meaning;

import dev.satchel.base.Progress;
import dev.satchel.files.FileMutex;
import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.MaskedMemories;
import dev.satchel.search.keyword.Entry;
import dev.satchel.search.meaning.VectorCache.Part;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Embeds memories, and finds those near a query. Thread-safe. */
public final class VectorIndex {
    /** What a search embeds by itself: a few seconds of work at most. */
    private static final int FEW_CHARACTERS = 160_000;

    private static final int FEW_MEMORIES = 300;
    private static final int BATCH = 32;
    private static final int LONGEST_QUERY = 2000;
    /** One word is near all of its kind, as a giraffe is to a hamster, so it has to be nearer. */
    private static final double LONE_WORD = 0.08;

    /** The cosine that a prompt needs: this, more for each factor e in passages, and more if it is an everyday one. */
    private static final double PROMPT_BASE = 0.195;

    private static final double PROMPT_BY_CHANCE = 0.052;
    private static final double PROMPT_EVERYDAY = 0.39;

    private final MaskedMemories memories;
    private final Path directory;
    private final VectorCache cache;
    private volatile @Nullable String problem;
    private volatile @Nullable Sieve lastSieve;
    /** Null until {@link #warmUp}. */
    private volatile @Nullable Embedding everyday;

    /** The vectors take up to about {@code heapBytes} of the heap. */
    public VectorIndex(MaskedMemories memories, Path directory, long heapBytes) {
        this.memories = memories;
        this.directory = directory;
        cache = new VectorCache(directory, heapBytes);
    }

    /** Why the model cannot run here, once that has been found out. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    /** Whether the vectors have used up their share of the heap, so that no more are made or read. */
    public boolean isFull() {
        return cache.isFull();
    }

    public boolean isSaving() {
        return cache.isSaving();
    }

    /** Embeds all that is missing, and returns how many memories that was. Processes take turns at it. */
    public int complete(List<Entry> entries, Progress progress) throws IOException {
        FileMutex turn = awaitTurn(progress);
        try (turn) {
            cache.refresh();
            int embedded = embed(missing(entries), progress);
            cache.tidy(entries.stream().map(Entry::digest).collect(Collectors.toSet()), false);
            return embedded;
        }
    }

    /** Drops the vectors of all other text. */
    public void keepOnly(List<Entry> entries) {
        cache.tidy(entries.stream().map(Entry::digest).collect(Collectors.toSet()), true);
    }

    /** Embeds what is missing if that is little, and returns how many memories are still missing. */
    public int completeIfQuick(List<Entry> entries, Progress progress) {
        cache.refresh();
        List<Entry> missing = sieve(entries).missing();
        if (isLittleWork(missing)) {
            embed(missing, progress);
            return missing(missing).size();
        }
        try {
            Model.probe();
        } catch (IOException | RuntimeException | LinkageError e) {
            giveUp(e);
        }
        return missing.size();
    }

    /** The memories among these that are nearest to the text, and how near the ones in {@code also} are. */
    public Neighbours near(String text, List<Entry> among, Predicate<String> paths, List<Entry> also) {
        Sieve sieve = sieve(among);
        Model model = sieve.passages() > 0 ? model() : null;
        if (model == null) {
            return Neighbours.NONE;
        }
        String query = text.substring(0, Math.min(text.length(), LONGEST_QUERY));
        Neighbours found = Neighbours.find(model.embed(query), cache, sieve, paths, also);
        return new Neighbours(
                found.byPath(),
                found.enough() + (query.strip().contains(" ") ? 0 : LONE_WORD),
                model.knowsMostOf(query));
    }

    /** Loads the model, and so lets {@link #nearPrompt} answer. */
    public void warmUp() {
        Model model = everyday == null ? model() : null;
        if (model != null) {
            everyday = EverydayRequests.mean(model);
        }
    }

    public boolean isWarm() {
        return everyday != null;
    }

    /**
     * The memories nearest to a prompt, for each of the groups in turn. Most prompts are about no memory at all, so
     * {@link Neighbours#enough} is stricter than for a query, and a large group does not raise it for a small one.
     * Never loads the model, and embeds no memory.
     */
    public List<Neighbours> nearPrompt(String text, List<Entry> among, List<Predicate<String>> groups) {
        Embedding usual = everyday;
        Model model = usual == null ? null : model();
        if (usual == null || model == null || !model.knowsMostOf(text)) {
            return Collections.nCopies(groups.size(), Neighbours.NONE);
        }
        cache.refresh();
        Sieve sieve = sieve(among);
        Embedding prompt = model.embed(text);
        List<Neighbours> found = new ArrayList<>();
        for (Predicate<String> paths : groups) {
            double enough = PROMPT_BASE
                    + PROMPT_BY_CHANCE * Math.log(Math.max(sieve.passages(paths), Neighbours.FEW_PASSAGES))
                    + PROMPT_EVERYDAY * prompt.cosine(usual);
            found.add(new Neighbours(
                    Neighbours.find(prompt, cache, sieve, paths, List.of()).byPath(), enough, true));
        }
        return found;
    }

    /** The memories nearest to a memory, from the vectors that are there already. */
    public Neighbours near(Entry memory, List<Entry> among, List<Entry> also) {
        cache.refresh();
        List<Embedding> own = embeddings(memory);
        if (own.isEmpty()) {
            return Neighbours.NONE;
        }
        return Neighbours.find(Embedding.mean(own), cache, sieve(among), path -> !path.equals(memory.path()), also);
    }

    private Sieve sieve(List<Entry> among) {
        Sieve sieve = lastSieve;
        if (sieve == null || !sieve.isFor(among, cache)) {
            sieve = new Sieve(among, cache);
            lastSieve = sieve;
        }
        return sieve;
    }

    private List<Embedding> embeddings(Entry entry) {
        List<Part> parts = cache.partsOf(entry.digest());
        return parts == null ? List.of() : parts.stream().map(Part::embedding).toList();
    }

    private List<Entry> missing(List<Entry> entries) {
        List<Entry> missing = new ArrayList<>();
        for (Entry entry : entries) {
            if (cache.partsOf(entry.digest()) == null) {
                missing.add(entry);
            }
        }
        return missing;
    }

    private boolean isLittleWork(List<Entry> missing) {
        long characters = 0;
        for (int i = 0; i < missing.size() && missing.size() <= FEW_MEMORIES && characters <= FEW_CHARACTERS; i++) {
            for (Passage passage : Passage.of(read(missing.get(i)))) {
                characters += cache.has(passage) ? 0 : passage.text().length();
            }
        }
        return missing.size() <= FEW_MEMORIES && characters <= FEW_CHARACTERS;
    }

    private int embed(List<Entry> missing, Progress progress) {
        if (missing.isEmpty()) {
            return 0;
        }
        progress.begin("Embedding", missing.size());
        Map<Long, List<Passage>> waiting = new HashMap<>();
        List<Passage> work = new ArrayList<>();
        for (int i = 0; i < missing.size() && problem == null && !cache.isFull(); i++) {
            Memory memory = read(missing.get(i));
            List<Passage> passages = Passage.of(memory);
            waiting.put(Entry.of(memory).digest(), passages);
            passages.stream().filter(passage -> !cache.has(passage)).forEach(work::add);
            if (work.size() >= BATCH || waiting.size() >= BATCH || i == missing.size() - 1) {
                embedPassages(work, progress);
                waiting.forEach(cache::add);
                cache.save();
                waiting.clear();
                work.clear();
            }
            progress.step();
        }
        progress.end();
        return missing.size() - missing(missing).size();
    }

    /** Saves after each batch, so that even within one huge memory an interruption loses little. */
    private void embedPassages(List<Passage> passages, Progress progress) {
        Model model = passages.isEmpty() ? null : model();
        for (int from = 0; model != null && from < passages.size(); from += 2 * BATCH) {
            progress.pulse();
            passages.subList(from, Math.min(from + 2 * BATCH, passages.size())).parallelStream()
                    .filter(passage -> !cache.has(passage))
                    .forEach(passage -> cache.add(passage, model.embed(passage.text())));
            cache.save();
        }
    }

    /** A memory that has gone or cannot be read is empty here, as it is to the keyword index. */
    private Memory read(Entry entry) {
        try {
            return memories.read(entry.path()).orElseGet(() -> Memory.unreadable(entry.path(), "it has gone"));
        } catch (IOException e) {
            return Memory.unreadable(entry.path(), "it cannot be read");
        }
    }

    private @Nullable Model model() {
        try {
            return problem == null ? Model.load() : null;
        } catch (IOException | RuntimeException | LinkageError e) {
            giveUp(e);
            return null;
        }
    }

    private void giveUp(Throwable failure) {
        if (problem == null) {
            Throwable cause = failure.getMessage() == null && failure.getCause() != null ? failure.getCause() : failure;
            problem = String.valueOf(cause.getMessage());
        }
    }

    /** The turn only saves doing the work twice, so where there can be no lock there is no need of one. */
    private @Nullable FileMutex awaitTurn(Progress progress) {
        try {
            return FileMutex.acquire(directory.resolve("embedding.lock"), Duration.ofDays(1), progress)
                    .orElse(null);
        } catch (IOException e) {
            return null;
        }
    }
}
