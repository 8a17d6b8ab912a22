package dev.satchel.commands.recall;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Wrap;
import dev.satchel.files.PathRules;
import dev.satchel.history.Dates;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.search.SearchHit;
import dev.satchel.search.SearchQuery;
import dev.satchel.search.SearchResults;
import dev.satchel.search.Span;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;

/** {@code search}: ranks memories for a query. */
public final class SearchCommand implements Action {
    private static final Option WORKSPACE = Option.text("workspace", "NAME", "Only in this workspace");
    private static final Option SINCE =
            Option.text("since", "WHEN", "Only those changed since a date, or in the last 12h, 7d, 2w, 6m or 1y");
    private static final Option LIMIT = Option.text("limit", "N", "Show at most this many");
    private static final Option KEYWORD = Option.flag("keyword", "Rank by keywords alone, without loading the model");
    private static final Option CONVERSATIONS =
            Option.flag("conversations", "Search what was said in Claude Code's sessions, not memories");

    /** Once for each store and process: a script may search a thousand times before the vectors are done. */
    private final Set<Path> embedding = new HashSet<>();

    @Override
    public Spec spec() {
        return new Spec("search", "Find memories by keyword and by meaning")
                .answers("`results[]{path,name,tier,source,description,score,line,snippet,highlights}`, `notes`")
                .takesMany("QUERY", Values.TEXT, true)
                .with(
                        Fields.TIER,
                        Fields.TYPE,
                        Fields.TAG,
                        Fields.PROJECT,
                        WORKSPACE,
                        SINCE,
                        LIMIT,
                        KEYWORD,
                        CONVERSATIONS)
                .explained(
                        "It looks in every tier, at the files as they are now. A query may hold \"a phrase\", AND, OR and NOT.")
                .like(
                        "how do we roll back a release",
                        "'\"blue green\" NOT staging'",
                        "ADR-0012 --keyword --since 30d");
    }

    @Override
    public void run(Call call) throws IOException {
        MemoryFilter filter = Fields.filter(call);
        Optional<Instant> since =
                call.value(SINCE).map(typed -> moment(typed, call.environment().clock()));
        Optional<Integer> limit = call.number(LIMIT, 1);
        Store store = call.store();
        int most = limit.isPresent() ? limit.get() : store.settings().number(Setting.SEARCH_LIMIT);
        if (call.has(CONVERSATIONS)) {
            List.of(Fields.TIER, Fields.TYPE, Fields.TAG, WORKSPACE).forEach(other -> call.oneOf(CONVERSATIONS, other));
            ConversationHits.search(call, filter.project(), since.orElse(Instant.MIN), most);
            return;
        }
        Predicate<String> paths = path -> true;
        if (call.value(WORKSPACE).isPresent()) {
            Source workspace = workspace(store, call.value(WORKSPACE).get());
            paths = path -> Source.of(path).equals(workspace);
        }
        if (since.isPresent()) {
            Dates dates = Dates.of(store);
            paths = paths.and(path -> !changed(store, dates, path).isBefore(since.get()));
        }
        SearchQuery query = new SearchQuery(String.join(" ", call.arguments()), filter, paths, most, call.has(KEYWORD));
        SearchResults results = call.index().search(query, call.progress());
        call.reply()
                .field(
                        "results",
                        results.hits().stream().map(SearchCommand::json).toList())
                .field("notes", results.notes());
        results.hits().forEach(hit -> print(call, hit));
        if (results.hits().isEmpty()) {
            call.reply().say("Nothing found.");
        }
        results.notes().forEach(note -> call.reply().remark(note, Style.FAINT));
        if (results.missingVectors() > 0 && embedding.add(store.root())) {
            RebuildCommand.startInBackground(store);
        }
    }

    private static Source workspace(Store store, String typed) throws IOException {
        List<String> names = store.memories().workspaces();
        String name = typed.replaceFirst("^workspaces/", "").replaceFirst("/+$", "");
        return names.stream()
                .filter(each -> names.contains(name)
                        ? each.equals(name)
                        : PathRules.fold(each).equals(PathRules.fold(name)))
                .findFirst()
                .map(found -> new Source(Source.Kind.WORKSPACE, found))
                .orElseThrow(() -> SatchelException.failed(
                        "There is no workspace `" + typed + "`.",
                        names.isEmpty()
                                ? "The store has none yet. `satchel link PATH --as workspaces/NAME` makes one."
                                : "The store has " + Words.some(names, 30) + "."));
    }

    /** The store's history knows nothing of a team's files, so they count by when they arrived. */
    private static Instant changed(Store store, Dates dates, String path) {
        return Source.of(path).kind() == Source.Kind.TEAM
                ? Instant.ofEpochMilli(store.root().resolve(path).toFile().lastModified())
                : dates.changed(path);
    }

    static Map<String, Object> json(SearchHit hit) {
        return Json.object(
                "path", hit.path(),
                "name", hit.name(),
                "tier", hit.tier().label(),
                "source", hit.source().label(),
                "description", hit.description(),
                "score", hit.score(),
                "line", hit.line(),
                "snippet", hit.snippet(),
                "highlights",
                        hit.highlights().stream()
                                .map(span -> List.of(span.start(), span.end()))
                                .toList());
    }

    private static void print(Call call, SearchHit hit) {
        Console console = call.console();
        String from = hit.source().kind() == Source.Kind.TEAM
                ? "  (from team " + hit.source().name().replace('\n', ' ') + ")"
                : "";
        call.reply()
                .say(
                        console.text(hit.name(), Style.NAME),
                        console.text("  " + hit.path().replace('\n', ' ') + ":" + hit.line() + from, Style.FAINT));
        printSnippet(call, hit.snippet(), hit.highlights());
    }

    static void printSnippet(Call call, String snippet, List<Span> highlights) {
        AttributedStringBuilder line = new AttributedStringBuilder();
        int at = 0;
        for (Span match : highlights) {
            line.append(Style.PLAIN.of(snippet.substring(at, match.start())));
            line.append(Style.MATCH.of(snippet.substring(match.start(), match.end())));
            at = match.end();
        }
        line.append(Style.PLAIN.of(snippet.substring(at)));
        for (AttributedString piece :
                Wrap.lines(line.toAttributedString(), call.console().columns() - 2)) {
            call.reply().say(Style.PLAIN.of("  "), piece);
        }
    }

    private static Instant moment(String typed, Clock clock) {
        Matcher span = Pattern.compile("(\\d{1,5}) ?([hdwmy])").matcher(typed.toLowerCase(Locale.ROOT));
        if (span.matches()) {
            List<ChronoUnit> units =
                    List.of(ChronoUnit.HOURS, ChronoUnit.DAYS, ChronoUnit.WEEKS, ChronoUnit.MONTHS, ChronoUnit.YEARS);
            return clock.instant()
                    .atZone(ZoneId.systemDefault())
                    .minus(Long.parseLong(span.group(1)), units.get("hdwmy".indexOf(span.group(2))))
                    .toInstant();
        }
        try {
            return typed.contains("T")
                    ? Instant.from(DateTimeFormatter.ISO_DATE_TIME
                            .withZone(ZoneId.systemDefault())
                            .parse(typed))
                    : LocalDate.parse(typed)
                            .atStartOfDay(ZoneId.systemDefault())
                            .toInstant();
        } catch (DateTimeException e) {
            throw SatchelException.usage(
                    "`" + typed + "` is not a time that --since knows.",
                    "Give a date such as 2026-03-01, or a span such as 7d.");
        }
    }
}
