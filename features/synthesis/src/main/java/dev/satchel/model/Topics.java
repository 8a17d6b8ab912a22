package dev.satchel.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Lists claims under their topics. Each batch is answered alone, so what two of them both say is given once. */
public final class Topics {
    /** The field of a claim that names its topic. */
    public static final String FIELD = "topic";

    private Topics() {}

    /** Markdown: a heading for each topic, in the order of first mention, and an item for each claim. */
    public static String list(List<Claim> claims, boolean withSources) {
        Map<String, Map<String, List<Claim>>> topics = new LinkedHashMap<>();
        for (Claim claim : claims) {
            // A topic is a model's words too, so only a verified claim may bring a heading.
            String topic = claim.isVerified() ? "." + Markup.letters(claim.field(FIELD)) : "";
            topics.computeIfAbsent(topic, key -> new LinkedHashMap<>())
                    .computeIfAbsent(Markup.line(claim.text()).toLowerCase(Locale.ROOT), key -> new ArrayList<>())
                    .add(claim);
        }
        StringBuilder text = new StringBuilder();
        Map<String, List<Claim>> unverified = topics.remove("");
        for (Map<String, List<Claim>> items : topics.values()) {
            String topic = items.values().iterator().next().get(0).field(FIELD);
            text.append("\n## ").append(topic.isEmpty() ? "General" : topic).append("\n\n");
            for (List<Claim> same : items.values()) {
                String sources = same.stream()
                        .flatMap(claim -> claim.sources().stream())
                        .distinct()
                        .map(name -> "`" + Markup.line(name) + "`")
                        .collect(Collectors.joining(", ", " (", ")"));
                text.append("- ")
                        .append(Markup.line(same.get(0).text()).replaceFirst("^[-*] ", ""))
                        .append(withSources ? sources : "")
                        .append('\n');
            }
        }
        if (unverified != null) {
            unverified.values().forEach(same -> text.append("\n" + same.get(0).marker() + "\n"));
        }
        return text.toString();
    }
}
