package dev.satchel.team.share;

import dev.satchel.gate.Hold;
import dev.satchel.team.Contribution;
import dev.satchel.team.Member;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a share would send, byte for byte.
 *
 * @param unchanged the paths of the chosen memories that the team has as they are
 * @param skipped why each of the others stays here, by path
 */
public record SharePlan(
        Member member,
        List<Item> items,
        List<String> unchanged,
        List<Hold> holds,
        Map<String, String> skipped,
        List<String> warnings) {

    public enum Action {
        ADD,
        UPDATE,
        WITHDRAW;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** {@code path} is in the store, or empty for a memory that has gone. A withdrawal holds what it takes back. */
    public record Item(Action action, String path, Contribution contribution) {
        /** Its path, or else its id. */
        public String label() {
            return path.isEmpty() ? contribution.id() : path;
        }
    }

    /** "add 2, withdraw 1". */
    public String summary() {
        return items.stream()
                .collect(Collectors.groupingBy(Item::action, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(count -> count.getKey().label() + " " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    SharePlan only(List<Item> some) {
        return new SharePlan(member, some, unchanged, holds, skipped, warnings);
    }
}
