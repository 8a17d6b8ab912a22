package dev.satchel.mcp;

import dev.satchel.command.Failures;
import dev.satchel.commands.Daemon;
import dev.satchel.commands.Stoppable;
import dev.satchel.internal.operations.Context;
import dev.satchel.internal.operations.Search;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.search.SearchHit;
import dev.satchel.store.Setting;
import dev.satchel.text.Words;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;

/** {@code search}: by keyword and meaning, or by keyword alone rather than wait for the model and its vectors. */
final class SearchTool implements Tool, AutoCloseable {
    private static final int MOST_HITS = 50;
    private static final int LONGEST_FIELD = 300;
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Duration TO_STOP = Duration.ofSeconds(10);

    private static final Parameter QUERY = Parameter.text(
                    "query", "A question or keywords. \"A phrase\", AND, OR and NOT work too.")
            .required();
    private static final Parameter TIER =
            Parameter.choice("tier", "Only in this tier.", List.of("core", "domain", "archive"));
    private static final Parameter TYPE = Parameter.text("type", "Only of this type, such as feedback.");
    private static final Parameter TAGS = Parameter.texts("tags", "Only with all of these tags.");
    private static final Parameter PROJECT = Parameter.text("project", "Only of this project.");
    private static final Parameter SINCE =
            Parameter.text("since", "Only those changed since a date, or in the last 7d, 2w or 6m.");
    private static final Parameter LIMIT = Parameter.number("limit", "How many results, up to " + MOST_HITS + ".");

    private final Stoppable progress = new Stoppable();

    /** The last search by meaning. One that was too slow goes on, and so readies the model for the next. */
    private @Nullable Daemon<Search.Found> byMeaning;

    @Override
    public Manual manual() {
        return new Manual("search", Effect.READS, """
                Search the user's long-term memory by keyword and meaning, in every tier. It holds their preferences, \
                past decisions and project knowledge, from all their machines and agents. Use it before asking the \
                user something they may have said before, and before `remember`. Gives each memory's path, \
                description, project, age and best line, with this project's first; `read` gives the rest. One that is \
                marked superseded or expired is no longer true.""", List.of(QUERY, TIER, TYPE, TAGS, PROJECT, SINCE, LIMIT));
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        Search.Found results = search(invocation);
        List<String> parts = new ArrayList<>(results.notes());
        if (results.hits().isEmpty()) {
            parts.add("Nothing found.");
        }
        results.hits()
                .forEach(hit -> parts.add(
                        describe(hit, invocation.mask(results.labelOf(hit).wordsWithProject()))));
        return Pages.cut(String.join("\n\n", parts));
    }

    private Search.Found search(ToolInvocation invocation) throws IOException {
        if (byMeaning != null && !byMeaning.finishes(Duration.ZERO)) {
            return byKeyword(invocation);
        }
        Search query = query(invocation, false);
        Context forThread = invocation.context().forThread(progress);
        Daemon<Search.Found> full = Daemon.start(() -> {
            try (forThread) {
                return query.run(forThread);
            }
        });
        byMeaning = full;
        if (!full.finishes(PATIENCE)) {
            Search.Found results = byKeyword(invocation);
            // Both may only have been waiting for the keyword index.
            if (!full.finishes(Duration.ZERO)) {
                return results;
            }
        }
        try {
            return full.result();
        } catch (ExecutionException e) {
            throw Failures.explain(e, invocation.call().environment());
        }
    }

    private static Search.Found byKeyword(ToolInvocation invocation) throws IOException {
        Search.Found results = query(invocation, true).run(invocation.context());
        List<String> notes = new ArrayList<>(results.notes());
        notes.add("By keyword only: search by meaning is still getting ready.");
        return new Search.Found(results.hits(), results.labels(), notes);
    }

    private static Search query(ToolInvocation invocation, boolean keywordOnly) throws IOException {
        MemoryFilter filter = new MemoryFilter(
                invocation.given(TIER).map(Tier::parse).orElse(null),
                invocation.text(TYPE),
                invocation.texts(TAGS),
                invocation.text(PROJECT));
        int limit =
                invocation.number(LIMIT).orElse(invocation.store().settings().number(Setting.SEARCH_LIMIT));
        Instant since = Search.moment(
                invocation.filled(SINCE), invocation.store().environment().clock());
        return new Search(invocation.text(QUERY), filter, null, since, Math.min(limit, MOST_HITS), keywordOnly);
    }

    private static String describe(SearchHit hit, String label) {
        String description = hit.description().isEmpty() ? "" : " — " + Words.shorten(hit.description(), LONGEST_FIELD);
        String caution = hit.source().caution();
        return hit.path() + (caution.isEmpty() ? "" : " (" + caution + ")") + description + " [" + label + "]\n  line "
                + hit.line() + ": " + hit.snippet();
    }

    /** The model's native code must not be running when the process ends. */
    @Override
    public void close() {
        progress.stop();
        if (byMeaning != null) {
            byMeaning.finishes(TO_STOP);
        }
    }
}
