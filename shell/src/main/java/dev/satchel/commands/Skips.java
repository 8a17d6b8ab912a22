package dev.satchel.commands;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Tells the user which files a command passed over, and why. */
public final class Skips {
    private Skips() {}

    /** Takes the reason for each path. */
    public static void report(Call call, Map<String, String> skipped) {
        call.field("skipped", skipped.size()).field("skippedFiles", json(skipped));
        sentences(skipped).forEach(call::say);
    }

    public static List<Map<String, Object>> json(Map<String, String> skipped) {
        return skipped.entrySet().stream()
                .map(e -> Json.object("path", e.getKey(), "reason", e.getValue()))
                .toList();
    }

    /** One for each reason. */
    public static List<String> sentences(Map<String, String> skipped) {
        Map<String, List<String>> byReason = new TreeMap<>();
        skipped.forEach((path, reason) ->
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(path));
        return byReason.entrySet().stream()
                .map(e -> "Skipped " + Words.some(e.getValue(), 3) + ": " + e.getKey() + ".")
                .toList();
    }
}
