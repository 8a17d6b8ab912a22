package dev.satchel.bench.search;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.search.SearchIndex;
import dev.satchel.search.SearchQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Recall@5 and Hit@1, searching one collection at a time.
 *
 * <p>{@code RecallBench FOLDER}. Beside each folder {@code x} of markdown lies {@code x.jsonl}, with lines like {@code
 * {"query": "...", "relevant": ["a.md"]}}.
 */
public final class RecallBench {
    private record Judgement(String query, List<String> relevant) {}

    private record Score(double recall, double hit) {}

    private RecallBench() {}

    public static void main(String[] args) throws IOException {
        List<Score> hybrid = new ArrayList<>();
        List<Score> keyword = new ArrayList<>();
        for (Path file : PrivateFiles.children(Path.of(args[0]))) {
            String name = file.getFileName().toString();
            if (!name.endsWith(".jsonl")) {
                continue;
            }
            try (Scratch scratch = Scratch.of(file.resolveSibling(PathRules.stem(name)));
                    SearchIndex index = scratch.open(scratch.cache())) {
                index.rebuild(false, true, Progress.NONE).warnings().forEach(System.out::println);
                int from = hybrid.size();
                for (String line : Files.readAllLines(file)) {
                    hybrid.add(score(index, parse(line), false));
                    keyword.add(score(index, parse(line), true));
                }
                report(name, hybrid.subList(from, hybrid.size()), keyword.subList(from, keyword.size()));
            }
        }
        report("all", hybrid, keyword);
    }

    private static Score score(SearchIndex index, Judgement judgement, boolean keywordOnly) throws IOException {
        SearchQuery query = new SearchQuery(judgement.query(), MemoryFilter.ALL, path -> true, 5, keywordOnly);
        List<Boolean> relevant = index.search(query, Progress.NONE).hits().stream()
                .map(hit -> judgement.relevant().contains(hit.path().substring("memory/archive/".length())))
                .toList();
        return new Score(
                relevant.stream().filter(Boolean::booleanValue).count()
                        / (double) judgement.relevant().size(),
                relevant.indexOf(true) == 0 ? 1 : 0);
    }

    private static void report(String label, List<Score> hybrid, List<Score> keyword) {
        System.out.printf(
                "%-16s %5d queries  %s  by keyword: %s%n", label, hybrid.size(), means(hybrid), means(keyword));
    }

    private static String means(List<Score> scores) {
        return "Recall@5 %.3f Hit@1 %.3f"
                .formatted(
                        scores.stream().mapToDouble(Score::recall).average().orElse(0),
                        scores.stream().mapToDouble(Score::hit).average().orElse(0));
    }

    private static Judgement parse(String line) {
        Map<String, Object> row = Json.parseObject(line, "a judgement");
        return new Judgement(Json.asString(row.get("query")), Json.asStrings(row.get("relevant")));
    }
}
