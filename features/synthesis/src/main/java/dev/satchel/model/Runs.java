package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Change;
import dev.satchel.text.Text;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The report of what models were used for. It travels with the store, so that no other device sends the same input
 * again, and so that {@code status} can tell what a CI job did. One file a device, so no two write the same.
 */
public record Runs(Shelf shelf) {
    public static final String FOLDER = "reports";

    /**
     * The last run on one subject.
     *
     * @param input a {@link Digest} of what needs no further run
     * @param outcome {@code done}, {@code rejected} or {@code failed}
     * @param details for people and scripts
     */
    public record Run(String device, Instant time, String input, String outcome, Map<String, Object> details) {}

    /** The last run of each device on each subject, by subject and newest first. What cannot be read is passed over. */
    public Map<String, List<Run>> all() throws IOException {
        Map<String, List<Run>> all = new TreeMap<>();
        for (String path : shelf.list(FOLDER)) {
            read(path).forEach((subject, value) -> {
                Map<String, Object> json = Json.asObject(value);
                try {
                    Instant time = Instant.parse(Json.asString(json.get("time")));
                    String input = Json.asString(json.get("input"));
                    Run run = new Run(PathRules.stem(path), time, input, Json.asString(json.get("outcome")), json);
                    all.computeIfAbsent(subject, key -> new ArrayList<>()).add(run);
                } catch (DateTimeParseException e) {
                    // The worst that follows is one more run.
                }
            });
        }
        all.values().forEach(runs -> runs.sort(Comparator.comparing(Run::time).reversed()));
        return all;
    }

    /** The change that records runs, by subject, which all have the same device. */
    public Change recording(Map<String, Run> runs) throws IOException {
        String path = FOLDER + "/" + runs.values().iterator().next().device() + ".json";
        Map<String, Object> all = new TreeMap<>(read(path));
        runs.forEach((subject, run) -> {
            Map<String, Object> json = Json.object("time", run.time(), "outcome", run.outcome(), "input", run.input());
            json.putAll(run.details());
            all.put(subject, json);
        });
        return Change.of(path, shelf.read(path), Json.pretty(all).getBytes(UTF_8));
    }

    private Map<String, Object> read(String path) throws IOException {
        byte[] bytes = shelf.read(path);
        try {
            return Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), path);
        } catch (SatchelException e) {
            return Map.of();
        }
    }
}
