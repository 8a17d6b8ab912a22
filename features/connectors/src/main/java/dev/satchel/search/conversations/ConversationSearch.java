package dev.satchel.search.conversations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.files.FileMutex;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.gate.Gate;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memories;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import dev.satchel.search.SearchResults;
import dev.satchel.search.Span;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Finds sessions by keyword. */
public final class ConversationSearch {
    /** A long session may match on many pages, and is shown once. */
    private static final int PAGES_A_HIT = 5;

    private static final Duration PATIENCE = Duration.ofMinutes(5);

    /** A session, and the passage in it that matches best, masked. */
    public record Hit(Transcript transcript, Transcript.Message passage, List<Span> highlights, double score) {}

    /** The hits, best first, and what the user should know of them. */
    public record Found(List<Hit> hits, List<String> notes) {}

    private ConversationSearch() {}

    /** Searches the sessions as they are now, among those that {@code wanted} accepts. */
    public static Found search(Store store, String query, Predicate<Transcript> wanted, int limit, Progress progress)
            throws IOException {
        Path cache = store.cacheDirectory().resolve("conversations");
        FileMutex lock = FileMutex.acquire(cache.resolve("pages.mutex"), PATIENCE, progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel is still indexing conversations.", "Try again when it has finished."));
        try (lock;
                SearchIndex index = SearchIndex.open(
                        new Memories(new Folder(cache)), cache.resolve("index"), new Gate(store)::mask)) {
            Map<String, Transcript> sessions = update(store, cache.resolve(Layout.MEMORY), progress);
            sessions.values().removeIf(wanted.negate());
            List<Hit> hits = new ArrayList<>();
            Set<String> notes = new LinkedHashSet<>();
            int most = (int) Math.min(Integer.MAX_VALUE, (long) limit * PAGES_A_HIT);
            for (boolean more = true; more && hits.size() < limit; ) {
                Predicate<String> unseen = page -> sessions.containsKey(PathRules.parent(page));
                SearchResults results =
                        index.search(new SearchQuery(query, MemoryFilter.ALL, unseen, most, true), progress);
                if (!hits.isEmpty() && !notes.containsAll(results.notes())) {
                    // The exact matches are used up, and these are near spellings.
                    break;
                }
                notes.addAll(results.notes());
                int before = sessions.size();
                for (SearchHit hit : results.hits()) {
                    Transcript session = sessions.remove(PathRules.parent(hit.path()));
                    if (session != null && hits.size() < limit) {
                        Transcript.Message passage =
                                SessionPages.messageAt(cache.resolve(hit.path()), hit.line(), hit.snippet());
                        hits.add(new Hit(session, passage, hit.highlights(), hit.score()));
                    }
                }
                more = results.hits().size() == most && sessions.size() < before;
            }
            return new Found(hits, List.copyOf(notes));
        }
    }

    /** Brings the pages up to date, and returns the sessions by their pages' folder. */
    private static Map<String, Transcript> update(Store store, Path pages, Progress progress) throws IOException {
        Map<String, Transcript> sessions = new HashMap<>();
        try (Transcripts transcripts = new Transcripts(store)) {
            List<Transcript> all = transcripts.since(Instant.MIN);
            progress.begin("Reading conversations", all.size());
            for (Transcript transcript : all) {
                String name = SessionPages.name(transcript.file() + transcript.key());
                new SessionPages(pages.resolve(name)).update(transcripts, transcript, progress);
                sessions.put(Layout.MEMORY + "/" + name, transcript);
                progress.step();
            }
        } finally {
            progress.end();
        }
        for (Path folder : PrivateFiles.children(pages)) {
            if (!sessions.containsKey(Layout.MEMORY + "/" + folder.getFileName())) {
                PrivateFiles.deleteTree(folder);
            }
        }
        return sessions;
    }
}
