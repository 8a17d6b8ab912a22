package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Turns JSON into rules. Added rules may come from a remote, so they are checked at once and their cost is capped. */
final class RuleReader {
    private static final int MOST_RULES = 100;
    private static final int LONGEST_PATTERN = 1000;
    private static final int MOST_STEPS = 10_000;
    private static final int MOST_KEYWORD_CHARS = 2000;
    private static final int WIDEST_WINDOW = 20_000;

    /** Built-in rules rank in their order and above added ones, so that adding a rule renames no finding. */
    private static final int ADDED_RANK = 1000;

    private static final Set<String> FIELDS = Chars.setOf("id title keywords pattern value checksum before after"
            + " multiline shortest needs examples counterExamples");

    private final Map<String, Object> json;
    private final String source;
    private final int number;

    private RuleReader(Map<String, Object> json, String source, int number) {
        this.json = json;
        this.source = source;
        this.number = number;
    }

    static List<Rule> builtIn() {
        List<Rule> rules = new ArrayList<>();
        for (Object rule : Json.asList(resource("rules.json").get("rules"))) {
            rules.add(new RuleReader(Json.asObject(rule), "rules.json", rules.size() + 1).read(true));
        }
        return rules;
    }

    /** The built-in rules with their examples, which have a file of their own so that no command waits for them. */
    static List<Object> builtInJson() {
        Map<String, Object> examples = resource("examples.json");
        List<Object> rules = new ArrayList<>();
        for (Object json : Json.asList(resource("rules.json").get("rules"))) {
            Map<String, Object> rule = new LinkedHashMap<>(Json.asObject(json));
            rule.putAll(Json.asObject(examples.get(Json.asString(rule.get("id")))));
            rules.add(rule);
        }
        return rules;
    }

    private static Map<String, Object> resource(String name) {
        try (InputStream in = Objects.requireNonNull(RuleReader.class.getResourceAsStream(name))) {
            return Json.parseObject(new String(in.readAllBytes(), UTF_8), name);
        } catch (IOException e) {
            throw SatchelException.from(e);
        }
    }

    static List<Rule> extend(List<Rule> present, List<Map<String, Object>> added, String source) {
        List<Rule> rules = new ArrayList<>(present);
        for (int i = 0; i < added.size(); i++) {
            RuleReader reader = new RuleReader(added.get(i), source, i + 1);
            Rule rule = reader.read(false);
            reader.check(rule);
            rules.add(rule);
            reader.checkTogether(rules);
        }
        return rules;
    }

    private Rule read(boolean builtIn) {
        String id = text("id", "");
        String pattern = text("pattern", "");
        Judge judge = choice("value", builtIn ? Judge.TOKEN : Judge.ANY, Judge.values());
        List<String> keywords = new ArrayList<>();
        for (Object keyword : Json.asList(json.get("keywords"))) {
            keywords.add(Json.asString(keyword));
        }
        // An added rule's keyword may stand anywhere in the match, so its window is wide unless it says otherwise.
        int reach = builtIn ? 0 : 256;
        Rule.Window window = new Rule.Window(
                count("before", reach),
                count("after", reach),
                Objects.equals(json.get("multiline"), true),
                count("shortest", 0),
                builtIn && json.get("needs") instanceof List
                        ? Json.asStrings(json.get("needs"))
                        : List.of(text("needs", "")));

        return new Rule(
                id,
                text("title", "a secret (" + id + ")"),
                number + (builtIn ? 0 : ADDED_RANK),
                builtIn,
                List.copyOf(keywords),
                pattern.isEmpty() ? null : new Rule.LazyPattern(pattern),
                window,
                judge,
                choice("checksum", Checksum.NONE, Checksum.values()));
    }

    private void check(Rule rule) {
        if (!isId(rule.id())) {
            throw bad("it needs an \"id\" of up to " + Marker.LONGEST_ID + " letters, digits, dots and dashes");
        } else if (!FIELDS.containsAll(json.keySet())) {
            throw bad("it has a field other than "
                    + String.join(", ", FIELDS.stream().sorted().toList()));
        } else if (rule.title().length() > 100 || rule.title().chars().anyMatch(Character::isISOControl)) {
            throw bad("its \"title\" is not one short line");
        } else if (text("needs", "").length() > 100) {
            throw bad("\"needs\" is over 100 characters");
        } else if (rule.keywords().contains("")
                || (json.containsKey("keywords") && !(json.get("keywords") instanceof List))) {
            throw bad("\"keywords\" is not a list of words");
        }
        Rule.LazyPattern pattern = rule.pattern();
        if (pattern != null) {
            checkPattern(pattern);
        } else if (rule.keywords().isEmpty() || (rule.judge() != Judge.PASSWORD && rule.judge() != Judge.KEY)) {
            throw bad("it needs a \"pattern\", or \"keywords\" with a \"value\" of password or key");
        }
    }

    private void checkPattern(Rule.LazyPattern lazy) {
        String pattern = text("pattern", "");
        if (pattern.length() > LONGEST_PATTERN || PatternCost.estimate(pattern) > MOST_STEPS) {
            throw bad("its pattern is too large");
        }
        try {
            Pattern compiled = lazy.get();
            if (compiled.matches("")) {
                throw bad("its pattern matches empty text");
            }
        } catch (PatternSyntaxException e) {
            // The full message quotes the pattern, which may spell out a secret.
            throw bad("its pattern is not RE2 syntax (" + e.getDescription() + ")");
        }
    }

    private void checkTogether(List<Rule> rules) {
        Set<String> ids = new HashSet<>();
        int added = 0;
        int steps = 0;
        int keywordChars = 0;
        for (Rule rule : rules) {
            if (!ids.add(rule.id())) {
                throw bad("another rule has that id, and no rule can be replaced");
            }
            if (!rule.builtIn()) {
                Rule.LazyPattern pattern = rule.pattern();
                added++;
                steps += pattern == null ? 0 : pattern.get().programSize();
                keywordChars += String.join("", rule.keywords()).length();
            }
        }
        if (added > MOST_RULES) {
            throw bad("there are over " + MOST_RULES + " added rules");
        } else if (steps > MOST_STEPS || keywordChars > MOST_KEYWORD_CHARS) {
            throw bad("the added rules are too large together");
        }
    }

    private String text(String field, String otherwise) {
        if (json.getOrDefault(field, otherwise) instanceof String text) {
            return text;
        }
        throw bad("\"" + field + "\" is not text");
    }

    private int count(String field, int otherwise) {
        if (json.getOrDefault(field, otherwise) instanceof Number count
                && count.doubleValue() >= 0
                && count.doubleValue() <= WIDEST_WINDOW) {
            return count.intValue();
        }
        throw bad("\"" + field + "\" is not a number from 0 to " + WIDEST_WINDOW);
    }

    private <T extends Enum<T>> T choice(String field, T otherwise, T[] choices) {
        String name = text(field, otherwise.name());
        for (T choice : choices) {
            if (choice.name().equalsIgnoreCase(name)) {
                return choice;
            }
        }
        throw bad("\"" + field + "\" is none of " + List.of(choices).toString().toLowerCase(Locale.ROOT));
    }

    private static boolean isId(String id) {
        return !id.isEmpty() && id.length() <= Marker.LONGEST_ID && id.chars().allMatch(c -> Marker.isIdChar((char) c));
    }

    private SatchelException bad(String cause) {
        String id = Json.asString(json.get("id"));
        return SatchelException.failed(
                "Secret rule " + (isId(id) ? id : "number " + number) + " in " + source + " cannot be used: " + cause
                        + ".",
                "Mend or remove the rule; docs/secret-rules.md describes the format.");
    }
}
