package dev.satchel.protect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.gate.Finding;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Findings in SARIF 2.1.0, which code-scanning tools read. It holds no value and no snippet. */
public final class Sarif {
    private Sarif() {}

    /** {@code mask} is for paths, since a secret may be in a name. */
    public static Map<String, Object> of(List<Finding> findings, String version, UnaryOperator<String> mask) {
        Map<String, Object> rules = new TreeMap<>();
        List<Object> results = new ArrayList<>();
        for (Finding finding : findings) {
            Map<String, Object> description = text("Looks like " + finding.title());
            rules.put(finding.rule(), Json.object("id", finding.rule(), "shortDescription", description));
            Map<String, Object> file = Json.object("uri", uri(mask.apply(finding.path())));
            Map<String, Object> region =
                    Json.object("startLine", Math.max(1, finding.line()), "startColumn", Math.max(1, finding.column()));
            Map<String, Object> location = Json.object("artifactLocation", file, "region", region);
            results.add(Json.object(
                    "ruleId", finding.rule(),
                    "level", "error",
                    "message", text("In this file, " + finding.describe() + "."),
                    "locations", List.of(Json.object("physicalLocation", location))));
        }
        Map<String, Object> driver = Json.object("name", "Satchel", "version", version, "rules", rules.values());
        return Json.object(
                "$schema", "https://json.schemastore.org/sarif-2.1.0.json",
                "version", "2.1.0",
                "runs", List.of(Json.object("tool", Json.object("driver", driver), "results", results)));
    }

    private static Map<String, Object> text(String text) {
        return Json.object("text", text);
    }

    private static String uri(String path) {
        return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    }
}
