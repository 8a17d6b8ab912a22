package dev.satchel.internal.recall;

import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Memory;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What one memory says, sentence by sentence, to compare with another. */
public final class Claims {
    private static final Pattern SENTENCE_END = Pattern.compile("(?<=[.!?])\\s+|[。！？\n]");
    private static final Pattern NO_CLAIM =
            Pattern.compile("(?m)^[ \\t]*+\\d{1,3}[.)] |!\\[\\[[^]\\n]{0,200}+]]|\\*\\*");

    /** A memory of so few sentences is about each of them. */
    private static final int SHORT = 3;

    /** The share of their words that two longer memories have in common if they are about the same. */
    private static final double ALIKE = 0.5;

    private static final double NEAR_DUPLICATE = 0.65;

    /** Two texts with more sentences of their own than this are not compared one by one. */
    private static final int MOST_PAIRS = 40_000;

    private static final int MOST_HEADINGS = 50;

    private final Memory memory;
    private final ProjectName project;
    private final Map<String, Statement> statements = new LinkedHashMap<>();
    private final Set<String> words = new HashSet<>();

    /** Two sentences that cannot both hold, or may not. */
    public record Difference(String own, String others) {}

    /** Of the first {@code characters} of its text. */
    public Claims(Memory memory, int characters) {
        this.memory = memory;
        project = Metadata.of(memory).project();
        String text = memory.ownFields() + memory.body();
        text = text.isBlank() ? memory.description() : text.substring(0, Math.min(text.length(), characters));
        // Two descriptions of one text differ in their words; only a number or a path in one is a claim.
        boolean claims = memory.description().chars().anyMatch(c -> Character.isDigit(c) || c == '/');
        text = claims ? memory.description() + "\n" + text : text;
        for (String sentence : SENTENCE_END.split(NO_CLAIM.matcher(text).replaceAll(""), -1)) {
            Statement statement = Statement.of(sentence.strip());
            if (!statement.words().isEmpty() || !statement.negated().isEmpty()) {
                statements.putIfAbsent(statement.text(), statement);
                words.addAll(statement.terms());
            }
        }
    }

    public Memory memory() {
        return memory;
    }

    ProjectName project() {
        return project;
    }

    Set<String> words() {
        return words;
    }

    /**
     * Where the two may contradict each other. Near-duplicates do so wherever they {@linkplain #differenceFrom differ}.
     *
     * @param loosely whether one word in common is enough for two memories of one sentence, as in "Use yarn"
     */
    public Optional<Difference> contradictionOf(Claims other, boolean loosely) {
        Claims smaller = words.size() <= other.words.size() ? this : other;
        Set<String> larger = words.size() <= other.words.size() ? other.words : words;
        int shared = 0;
        for (String word : smaller.words) {
            shared += larger.contains(word) ? 1 : 0;
        }
        double likeness = shared / (double) (words.size() + other.words.size() - shared);
        boolean isShort = smaller.statements.size() <= SHORT;
        if (!isShort && !title().equals(other.title()) && !loosely) {
            return Optional.empty();
        }
        if (likeness >= NEAR_DUPLICATE && shared > SHORT) {
            return differenceFrom(other);
        }
        String description = memory.description();
        if (loosely
                && !description.isEmpty()
                && description.equalsIgnoreCase(other.memory.description())
                && !ownStatements(other).isEmpty()
                && !other.ownStatements(this).isEmpty()) {
            return find(other, Statement.Relation.CONTRARY)
                    .or(() -> Optional.of(new Difference(
                            ownStatements(other).get(0).text(),
                            other.ownStatements(this).get(0).text())));
        }
        boolean sameSubject = (loosely && likeness >= ALIKE) || (isShort && 3 * shared >= smaller.words.size());
        return sameSubject && (loosely || shared > 1 || withOwnValues(other).isPresent())
                ? find(other, Statement.Relation.CONTRARY)
                : Optional.empty();
    }

    /** Where two near-duplicates differ in a number, a name, a path or a negation. Only without any may they be joined. */
    public Optional<Difference> differenceFrom(Claims other) {

        Optional<Difference> found = find(other, Statement.Relation.CONTRARY)
                .or(() -> withOwnValues(other))
                .or(() -> inLabels(other))
                .or(() -> retraction(other).map(own -> new Difference(own, other.first())))
                .or(() -> other.retraction(this).map(others -> new Difference(first(), others)));
        if (found.isPresent()) {
            return found;
        }
        List<Statement> own = ownStatements(other);
        List<Statement> others = other.ownStatements(this);
        boolean tooMany = (long) own.size() * others.size() > MOST_PAIRS;
        return tooMany
                ? Optional.of(new Difference(own.get(0).text(), others.get(0).text()))
                : find(other, Statement.Relation.DIFFERENT);
    }

    /** Two headings or descriptions of one text may differ in their words, but not in a number, a path or a negation. */
    private Optional<Difference> inLabels(Claims other) {
        for (Statement own : labels()) {
            for (Statement theirs : other.labels()) {
                boolean hard = own.negated().isEmpty() != theirs.negated().isEmpty()
                        || !own.details().equals(theirs.details());
                if (hard
                        && !other.statements.containsKey(own.text())
                        && !statements.containsKey(theirs.text())
                        && own.relationTo(theirs, true) != Statement.Relation.COMPATIBLE) {
                    return Optional.of(new Difference(own.text(), theirs.text()));
                }
            }
        }
        return Optional.empty();
    }

    private List<Statement> labels() {
        return Stream.concat(
                        Stream.of(Statement.of(memory.description())),
                        statements.values().stream()
                                .filter(each -> each.text().startsWith("#"))
                                .limit(MOST_HEADINGS))
                .toList();
    }

    /** A denial that only this has, with too few words to be about anything but the rest: "That is no longer true." */
    private Optional<String> retraction(Claims other) {
        return ownStatements(other).stream()
                .filter(own -> !own.negated().isEmpty() && own.words().size() <= 2)
                .map(Statement::text)
                .findFirst();
    }

    private String first() {
        return statements.keySet().stream()
                .filter(text -> !text.startsWith("#"))
                .findFirst()
                .orElse("");
    }

    /** The words of its first heading, without the numbers. Longer texts under other titles are about other things. */
    private List<String> title() {
        String first = statements.keySet().stream()
                .findFirst()
                .filter(text -> text.startsWith("#"))
                .orElse("");
        return Statement.of(first).words().stream()
                .filter(word -> word.chars().noneMatch(Character::isDigit))
                .toList();
    }

    /** Each has a number, a name or a path that the other has nowhere, however the sentences around them are worded. */
    private Optional<Difference> withOwnValues(Claims other) {
        return withValueNotIn(other)
                .flatMap(own -> other.withValueNotIn(this).map(others -> new Difference(own, others)));
    }

    private Optional<String> withValueNotIn(Claims other) {
        return statements.values().stream()
                .filter(each -> !each.text().startsWith("#") && !other.words.containsAll(each.values()))
                .map(Statement::text)
                .findFirst();
    }

    private Optional<Difference> find(Claims other, Statement.Relation wanted) {
        List<Statement> others = other.ownStatements(this);
        int pairs = 0;
        for (Statement own : ownStatements(other)) {
            for (Statement theirs : others) {
                // Of two texts that are the same but for one line each, those lines are about the same.
                boolean alone = statements.size() == other.statements.size() && others.size() == 1;
                if (pairs++ < MOST_PAIRS && own.relationTo(theirs, alone) == wanted) {
                    return Optional.of(new Difference(own.text(), theirs.text()));
                }
            }
        }
        return Optional.empty();
    }

    /** A heading says what a text is about, and claims nothing. */
    private List<Statement> ownStatements(Claims other) {
        return statements.values().stream()
                .filter(each -> !each.text().startsWith("#") && !other.statements.containsKey(each.text()))
                .toList();
    }
}
