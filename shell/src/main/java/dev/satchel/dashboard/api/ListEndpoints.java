package dev.satchel.dashboard.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.commands.Fields;
import dev.satchel.files.PathRules;
import dev.satchel.history.Dates;
import dev.satchel.internal.handlers.SearchHandler;
import dev.satchel.internal.operations.Search;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import dev.satchel.store.Store;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lists of memories, from the warm index: a page costs the files that it shows. */
final class ListEndpoints {
    private static final int USUAL_PAGE = 50;

    private ListEndpoints() {}

    static void search(Call call, Parameters given) throws IOException {
        String query = String.join(" ", given.some("q"));
        String workspace = given.optional("workspace").orElse(null);
        Instant since =
                Search.moment(given.optional("since"), call.environment().clock());
        Integer limit = given.limit().orElse(null);
        SearchHandler.search(call, new Search(query, given.fields(), workspace, since, limit, given.flag("keyword")));
    }

    static void tiers(Call call, Parameters unused) throws IOException {
        List<String> paths = call.index().paths(MemoryFilter.ALL);
        Map<Tier, Integer> tiers = new EnumMap<>(Tier.class);
        Stream.of(Tier.values()).forEach(tier -> tiers.put(tier, 0));
        paths.forEach(path -> tiers.merge(Tier.of(path), 1, Integer::sum));
        call.field("tiers", tiers).field("total", paths.size());
    }

    static void page(Call call, Parameters given) throws IOException {
        int offset = given.number("offset", 0, Integer.MAX_VALUE);
        int limit = given.number("limit", USUAL_PAGE, Route.LONGEST_PAGE);
        Store store = call.store();
        Usage usage = Usage.of(store);
        List<String> paths =
                sorted(matching(call, given, usage), given.optional("sort").orElse("path"), store, usage);
        int start = Math.min(offset, paths.size());
        MemoryScope scope = MemoryScope.of(store, call.index().metadata(call.progress()), Place.NOWHERE);
        List<Map<String, Object>> memories = new ArrayList<>();
        for (String path : paths.subList(start, Math.min(start + limit, paths.size()))) {
            store.memories().read(path).map(memory -> masked(call, memory)).ifPresent(memory -> {
                Map<String, Object> json = Fields.json(memory);
                json.put("summary", memory.summary());
                json.put("project", scope.project(path).label());
                json.put("state", scope.state(path).label());
                json.put("reads", usage.reads(path).count());
                memories.add(json);
            });
        }
        call.field("memories", memories)
                .field("total", paths.size())
                .field("offset", start)
                .field("limit", limit);
    }

    /** Masks the whole file before anything is taken from it: a secret may be known only by what surrounds it. */
    private static Memory masked(Call call, Memory memory) {
        String content = call.console().mask(memory.content());
        return content.equals(memory.content()) ? memory : Memory.parse(memory.path(), content.getBytes(UTF_8));
    }

    private static List<String> matching(Call call, Parameters given, Usage usage) throws IOException {
        List<String> paths = call.index().paths(given.fields());
        String name = PathRules.fold(given.optional("name").orElse(""));
        boolean unused = given.flag("unused");
        return name.isEmpty() && !unused
                ? paths
                : paths.stream()
                        .filter(path -> !unused || (usage.reads(path).count() == 0 && !Tier.CORE.holds(path)))
                        .filter(path -> PathRules.fold(PathRules.withoutMarkdownEnding(Tier.within(path)))
                                .contains(name))
                        .toList();
    }

    private static List<String> sorted(List<String> paths, String order, Store store, Usage usage) throws IOException {
        return switch (order) {
            case "path" -> paths;
            case "reads" -> greatestFirst(paths, path -> usage.reads(path).count());
            case "changed" -> greatestFirst(paths, Dates.of(store)::changed);
            default -> throw SatchelException.usage("There is no such order.", "Sort by path, changed or reads.");
        };
    }

    private static <K extends Comparable<K>> List<String> greatestFirst(List<String> paths, Function<String, K> key) {
        return paths.stream()
                .map(path -> Map.entry(path, key.apply(path)))
                .sorted(Map.Entry.<String, K>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
