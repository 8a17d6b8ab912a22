package dev.satchel.distill;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.model.Claim;
import dev.satchel.model.Digest;
import dev.satchel.model.Markup;
import dev.satchel.model.Topics;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A rule that a model proposed.
 *
 * @param original the words that it was proposed in, if it has been edited since; else empty
 * @param team the team whose repository it comes from; empty for the store's own
 * @param doubt why its sources may not support it; empty if it was verified
 */
public record Rule(
        String id,
        Status status,
        String text,
        String reason,
        String category,
        double confidence,
        String project,
        List<Evidence> evidence,
        String original,
        String doubt,
        String team) {
    static final String FOLDER = "distilled/rules";

    private static final String WHY = "\n## Why\n";
    private static final String EVIDENCE = "\n## Evidence\n";
    private static final Pattern UNVERIFIED = Pattern.compile("(?m)^<!-- UNVERIFIED: (.*) -->$");
    private static final Pattern QUOTE = Pattern.compile("(?m)^- `(.*?)`: (.*)$");

    public enum Status {
        PROPOSED,
        ACCEPTED,
        REJECTED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<Status> named(String label) {
            return Stream.of(values())
                    .filter(s -> s.name().equalsIgnoreCase(label))
                    .findFirst();
        }
    }

    /** Words of a memory. */
    public record Evidence(String path, String quote) {}

    static Rule of(Claim claim, String project) {
        String text = Markup.line(claim.text());
        String id = Digest.of(List.of(Markup.letters(text))).substring(0, 8);
        String reason = claim.field("reason");
        String topic = claim.field(Topics.FIELD);
        List<Evidence> evidence = claim.evidence().stream()
                .map(cited -> new Evidence(Markup.line(cited.source().name()), cited.quote()))
                .toList();
        return new Rule(
                id, Status.PROPOSED, text, reason, topic, claim.confidence(), project, evidence, "", claim.doubt(), "");
    }

    /** Reads a rule's file, however a person has edited it. */
    static Rule parse(String path, byte[] bytes) {
        Memory file = Memory.parse(path, bytes);
        Frontmatter front = Frontmatter.parse(file.content());
        String[] aroundEvidence = (file.body() + EVIDENCE).split(EVIDENCE, -1);
        String[] aroundWhy = (aroundEvidence[0] + WHY).split(WHY, -1);
        Matcher doubt = UNVERIFIED.matcher(aroundWhy[0]);
        String confidence = front.word("confidence");
        String text = UNVERIFIED.matcher(aroundWhy[0]).replaceAll("").strip();
        return new Rule(
                PathRules.stem(path),
                // Emptying a rule rejects it, as deleting it does.
                text.isEmpty()
                        ? Status.REJECTED
                        : Status.named(front.word("status")).orElse(Status.PROPOSED),
                text,
                aroundWhy[1].strip(),
                front.text("category"),
                confidence.matches("0(\\.\\d+)?|1(\\.0+)?") ? Double.parseDouble(confidence) : 0,
                file.project(),
                QUOTE.matcher(aroundEvidence[1])
                        .results()
                        .map(quote -> new Evidence(quote.group(1), quote.group(2)))
                        .toList(),
                front.text("original"),
                doubt.find() ? doubt.group(1) : "",
                front.text("team"));
    }

    /** A rule's file with other words for the rule. The rest stays as it is. */
    static String reworded(String content, String text) {
        String lineEnd = Text.of(content).lineEnd();
        int start = Frontmatter.parse(content).bodyStart();
        int end = Stream.of(WHY, EVIDENCE)
                .mapToInt(heading -> content.indexOf(heading.replace("\n", lineEnd), start))
                .filter(at -> at >= 0)
                .min()
                .orElse(content.length());
        return content.substring(0, start) + (text + "\n").replace("\n", lineEnd) + content.substring(end);
    }

    /** As a member is offered it: other people wrote it, so it is a proposal, and plain lines only. */
    Rule offeredBy(String teamName) {
        return new Rule(
                id,
                Status.PROPOSED,
                Markup.line(text),
                Markup.line(reason),
                Markup.line(category),
                confidence,
                Markup.line(project),
                evidence.stream()
                        .map(cited -> new Evidence(Markup.line(cited.path()), Markup.line(cited.quote())))
                        .toList(),
                "",
                Markup.line(doubt),
                teamName);
    }

    public String path() {
        return FOLDER + "/" + id + ".md";
    }

    String markdown() {
        return "---\nstatus: " + status.label() + "\ncategory: " + Frontmatter.quote(category) + "\nconfidence: "
                + confidence + (project.isEmpty() ? "" : "\nproject: " + Frontmatter.quote(project))
                + (team.isEmpty() ? "" : "\nteam: " + Frontmatter.quote(team)) + "\n---\n" + text
                + "\n" + (doubt.isEmpty() ? "" : "\n<!-- UNVERIFIED: " + doubt + " -->\n") + WHY + "\n" + reason + "\n"
                + EVIDENCE + "\n"
                + evidence.stream()
                        .map(cited -> "- `" + cited.path() + "`: " + cited.quote() + "\n")
                        .collect(Collectors.joining());
    }

    public Map<String, Object> json() {
        List<?> quotes = evidence.stream()
                .map(cited -> Json.object("path", cited.path(), "quote", cited.quote()))
                .toList();
        Map<String, Object> json = Json.object("id", id, "path", path(), "status", status.label(), "rule", text);
        json.putAll(Json.object("reason", reason, "category", category, "confidence", confidence, "project", project));
        json.putAll(Json.object("evidence", quotes, "unverified", doubt, "team", team));
        return json;
    }
}
