package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import dev.satchel.console.Wrap;
import dev.satchel.edit.Backlinks;
import dev.satchel.edit.Lookup;
import dev.satchel.internal.operations.Search;
import dev.satchel.internal.recall.MemoryLabel;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Place;
import dev.satchel.links.Link;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.search.SearchHit;
import dev.satchel.search.Span;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;

/** Finds memories by a query, or by another memory. */
public final class SearchHandler {
    private static final int MOST_SIMILAR = 5;

    private SearchHandler() {}

    public static void search(Call call, Search search) throws IOException {
        Search.Found results = search.run(Calls.context(call));
        call.list("results", results.hits(), hit -> json(hit, results.labelOf(hit)))
                .field("notes", results.notes());
        results.hits().forEach(hit -> print(call, hit, results.labelOf(hit)));
        if (results.hits().isEmpty()) {
            call.say("Nothing found.");
        }
        results.notes().forEach(note -> call.remark(note, Style.FAINT));
    }

    public static void related(Call call, String name) throws IOException {
        Store store = call.store();
        String path = Lookup.memory(store, name);
        List<Link> found = Links.find(
                path, store.memories().read(path).map(Memory::content).orElse(""));
        List<String> links = (found.isEmpty()
                        ? List.<Memory>of()
                        : store.memories().list(store.memories().filesWithProjects(), MemoryFilter.ALL))
                .stream()
                        .filter(other -> found.stream().anyMatch(link -> link.leadsTo(other.path(), other.name())))
                        .map(Memory::path)
                        .toList();
        List<String> backlinks = Backlinks.to(store, path);
        List<SearchHit> similar = call.index().related(path, MOST_SIMILAR);
        MemoryScope scope = MemoryScope.of(store, call.index().metadata(call.progress()), Place.of(store));
        Search.Found like = Search.Found.of(store, scope, similar, List.of());
        Table table = new Table();
        scope.index().replacedBy(path).forEach(other -> table.row("replaces", other));
        scope.index().replacing(path).forEach(other -> table.row("replaced by", other));
        links.forEach(other -> table.row("links to", other));
        backlinks.forEach(other -> table.row("linked from", other));
        similar.forEach(hit -> table.row(
                "like",
                hit.path(),
                (hit.description() + " [" + like.labelOf(hit).wordsWithProject() + "]").strip()));
        call.field("path", path)
                .field("links", links)
                .field("backlinks", backlinks)
                .list("related", similar, hit -> json(hit, like.labelOf(hit)))
                .table(table);
        if (links.isEmpty()
                && backlinks.isEmpty()
                && similar.isEmpty()
                && scope.index().replacedBy(path).isEmpty()
                && scope.index().replacing(path).isEmpty()) {
            call.say("Nothing is related to " + path + ".");
        }
    }

    private static Map<String, Object> json(SearchHit hit, MemoryLabel label) {
        Map<String, Object> json = json(hit);
        json.putAll(label.json());
        return json;
    }

    public static Map<String, Object> json(SearchHit hit) {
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

    private static void print(Call call, SearchHit hit, MemoryLabel label) {
        Console console = call.console();
        String from = hit.source().kind() == Source.Kind.TEAM
                ? "  (from team " + hit.source().name().replace('\n', ' ') + ")"
                : "";
        String place = "  " + hit.path().replace('\n', ' ') + ":" + hit.line() + from + "  ["
                + label.wordsWithProject().replace('\n', ' ') + "]";
        call.reply().say(console.text(hit.name(), Style.NAME), console.text(place, Style.FAINT));
        printSnippet(call, hit.snippet(), hit.highlights());
    }

    public static void printSnippet(Call call, String snippet, List<Span> highlights) {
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
}
