package dev.satchel.team.merge;

import dev.satchel.files.PathRules;
import dev.satchel.search.Wording;
import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.TeamLayout;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * What the merge keeps in memory of a contribution.
 *
 * @param path where its text is read again
 * @param undated whether its file has no days, so that these were given by a merge
 * @param digest of all its content
 * @param sameText equal for texts that differ only in spacing and letter case
 */
record Summary(
        String path,
        String key,
        String project,
        String type,
        boolean keep,
        boolean expired,
        Contribution.Days days,
        boolean undated,
        String digest,
        String sameText,
        Wording wording,
        NumbersAndNegation figures) {
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]+");

    static Summary of(
            String path,
            Contribution contribution,
            Contribution.Days days,
            LocalDate today,
            Function<String, Wording> reader) {
        Content content = contribution.content();
        return new Summary(
                path,
                contribution.key(),
                contribution.project(),
                content.type(),
                content.keep(),
                content.hasExpiredOn(today),
                days,
                !days.equals(contribution.days()),
                content.digest(),
                TeamLayout.digest(plain(content.text())),
                reader.apply(content.text()),
                new NumbersAndNegation(content.text()));
    }

    static String plain(String text) {
        return SPACE.matcher(PathRules.fold(text)).replaceAll(" ").strip();
    }

    String member() {
        return PathRules.parent(key);
    }
}
