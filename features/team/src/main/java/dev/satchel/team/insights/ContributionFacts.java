package dev.satchel.team.insights;

import dev.satchel.files.PathRules;
import dev.satchel.search.analysis.English;
import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.TeamLayout;
import java.time.LocalDate;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the measures need of one contribution. */
record ContributionFacts(String key, String type, LocalDate changed, Set<String> concepts, Set<String> files) {
    private static final int MOST = 100;
    private static final Pattern HASHTAG = Pattern.compile("(?<!\\S)#(\\p{L}[\\p{L}\\p{N}_-]{1,60})");
    private static final Pattern WIKI_LINK = Pattern.compile("\\[\\[([^\\[\\]|#\\n]{1,80})[]|#]");
    /** A relative path with a folder and an ending. What follows a slash or a colon is part of a URL. */
    private static final Pattern PATH = Pattern.compile(
            "(?<![\\w./:@~-])((?:[\\w.-]{1,80}+/){1,20}+[\\w.-]{0,80}\\w\\.[A-Za-z]\\w{0,7})(?![\\w/])");

    static ContributionFacts of(Contribution contribution, LocalDate today) {
        Content content = contribution.content();
        Set<String> concepts = concepts(Stream.of(
                        content.tags().stream(),
                        content.concepts().stream(),
                        found(HASHTAG, content.body()),
                        found(WIKI_LINK, content.body()))
                .flatMap(some -> some));
        if (concepts.isEmpty()) {
            concepts = concepts(Stream.of(TeamLayout.slug(content.name(), "").split("-", -1))
                    .filter(word -> !English.isStopWord(word)
                            && !word.equalsIgnoreCase(content.type())
                            && !word.matches("\\d*|\\w")));
        }
        String type = content.type().isEmpty() ? "none" : PathRules.fold(content.type());
        LocalDate changed =
                contribution.days() == null ? today : contribution.days().changed();
        boolean plausible = !changed.isAfter(today) && !changed.isBefore(LocalDate.EPOCH);
        Set<String> files = Stream.concat(content.files().stream(), found(PATH, content.body()))
                .map(path -> path.replaceFirst("^\\./", ""))
                .collect(Collectors.toSet());
        return new ContributionFacts(contribution.key(), type, plausible ? changed : today, concepts, files);
    }

    String member() {
        return PathRules.parent(key);
    }

    private static Set<String> concepts(Stream<String> words) {
        return words.map(word -> PathRules.fold(word).strip().replaceAll("[\\s_]+", "-"))
                .filter(word -> !word.isEmpty() && !word.equals("keep"))
                .collect(Collectors.toSet());
    }

    private static Stream<String> found(Pattern pattern, String text) {
        return pattern.matcher(text).results().limit(MOST).map(match -> match.group(1));
    }
}
