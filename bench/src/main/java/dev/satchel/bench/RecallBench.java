package dev.satchel.bench;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * Recall@5 and Hit@1 of the real command, searching one collection at a time.
 *
 * <p>{@code RecallBench FOLDER}. Beside each folder {@code x} of markdown lies {@code x.jsonl}, with lines like {@code
 * {"query": "...", "relevant": ["a.md"]}}.
 */
public final class RecallBench {
    private record Judgement(String query, List<String> relevant) {}

    private record Score(double recall, double hit) {}

    private RecallBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        List<Score> hybrid = new ArrayList<>();
        List<Score> keyword = new ArrayList<>();
        for (Path file : PrivateFiles.children(Path.of(args[0]))) {
            String name = file.getFileName().toString();
            if (!name.endsWith(".jsonl")) {
                continue;
            }
            List<Judgement> judgements =
                    Files.readAllLines(file).stream().map(RecallBench::parse).toList();
            try (ScratchHome home = ScratchHome.withStore()) {
                String folder = file.resolveSibling(PathRules.stem(name)).toString();
                Timing.of(home.satchel("import", folder, "--tier", "archive"));
                Timing.of(home.satchel("rebuild"));
                List<Score> both = scores(home, judgements, "");
                List<Score> words = scores(home, judgements, " --keyword");
                report(name, both, words);
                hybrid.addAll(both);
                keyword.addAll(words);
            }
        }
        report("all", hybrid, keyword);
    }

    /** Pipes every search into one process, which answers each with a line. */
    private static List<Score> scores(ScratchHome home, List<Judgement> judgements, String options)
            throws IOException, InterruptedException {
        List<String> script = judgements.stream()
                .map(judgement -> "search --json --limit 5" + options + " -- '"
                        + judgement.query().replace('\n', ' ').replace("'", "'\\''") + "'")
                .toList();
        Path input = Files.write(home.resolve("script"), script);
        String answers = Timing.outputOf(home.satchel().redirectInput(input.toFile()));
        Iterator<String> lines = answers.lines().iterator();
        return judgements.stream().map(each -> score(lines.next(), each)).toList();
    }

    private static Score score(String answer, Judgement judgement) {
        Object hits = Json.parseObject(answer, "an answer").get("results");
        List<Boolean> relevant = Json.asList(hits).stream()
                .map(hit -> Json.asString(Json.asObject(hit).get("path")))
                .map(path -> judgement.relevant().contains(path.substring("memory/archive/".length())))
                .toList();
        double found = Collections.frequency(relevant, true);
        return new Score(found / judgement.relevant().size(), relevant.indexOf(true) == 0 ? 1 : 0);
    }

    private static void report(String label, List<Score> hybrid, List<Score> keyword) {
        System.out.printf(
                "%-16s %5d queries  %s  by keyword: %s%n", label, hybrid.size(), means(hybrid), means(keyword));
    }

    private static String means(List<Score> scores) {
        double recall = scores.stream().mapToDouble(Score::recall).average().orElse(0);
        double hit = scores.stream().mapToDouble(Score::hit).average().orElse(0);
        return "Recall@5 %.3f Hit@1 %.3f".formatted(recall, hit);
    }

    private static Judgement parse(String line) {
        Map<String, Object> row = Json.parseObject(line, "a judgement");
        return new Judgement(Json.asString(row.get("query")), Json.asStrings(row.get("relevant")));
    }
}
