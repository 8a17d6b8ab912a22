package dev.satchel.bench.search;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
            try (Scratch scratch = Scratch.create()) {
                String folder = file.resolveSibling(PathRules.stem(name)).toString();
                Timing.of(scratch.satchel("import", folder, "--tier", "archive"));
                Timing.of(scratch.satchel("rebuild"));
                List<Score> both = scores(scratch, judgements, "");
                List<Score> words = scores(scratch, judgements, " --keyword");
                report(name, both, words);
                hybrid.addAll(both);
                keyword.addAll(words);
            }
        }
        report("all", hybrid, keyword);
    }

    /** Pipes every search into one process, which answers each with a line. */
    private static List<Score> scores(Scratch scratch, List<Judgement> judgements, String options)
            throws IOException, InterruptedException {
        List<String> script = judgements.stream()
                .map(judgement -> "search --json --limit 5" + options + " -- '"
                        + judgement.query().replace('\n', ' ').replace("'", "'\\''") + "'")
                .toList();
        Path input = Files.write(scratch.root().resolve("script"), script);
        Path output = scratch.root().resolve("answers");
        Process process = scratch.satchel()
                .redirectInput(input.toFile())
                .redirectOutput(output.toFile())
                .start();
        if (process.waitFor() != 0) {
            throw new IOException("A search failed");
        }
        Iterator<String> answers = Files.readAllLines(output).iterator();
        return judgements.stream()
                .map(judgement -> score(answers.next(), judgement))
                .toList();
    }

    private static Score score(String answer, Judgement judgement) {
        List<Boolean> relevant = Json.asList(
                        Json.parseObject(answer, "an answer").get("results"))
                .stream()
                .map(hit -> Json.asString(Json.asObject(hit).get("path")))
                .map(path -> judgement.relevant().contains(path.substring("memory/archive/".length())))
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
