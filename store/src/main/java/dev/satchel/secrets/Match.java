package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A range of characters that a rule takes for a secret. */
record Match(Rule rule, int start, int end) implements Comparable<Match> {

    @Override
    public int compareTo(Match other) {
        return start != other.start
                ? Integer.compare(start, other.start)
                : Integer.compare(rule.rank(), other.rule.rank());
    }

    /** Sorts the matches, and makes one of each group that overlaps. */
    static List<Match> merged(List<Match> matches) {
        Collections.sort(matches);
        List<Match> merged = new ArrayList<>();
        for (Match match : matches) {
            int last = merged.size() - 1;
            if (last >= 0 && match.start < merged.get(last).end) {
                merged.set(last, merged.get(last).join(match));
            } else {
                merged.add(match);
            }
        }
        return merged;
    }

    /** The more specific rule names the finding, and the finding covers what either would have hidden. */
    private Match join(Match later) {
        Rule best = rule.rank() <= later.rule.rank() ? rule : later.rule;
        boolean rivalFormats = start == later.start && later.rule.isTokenFormat() && rule.isTokenFormat();
        return rivalFormats && later.end - end <= 1 ? this : new Match(best, start, Math.max(end, later.end));
    }
}
