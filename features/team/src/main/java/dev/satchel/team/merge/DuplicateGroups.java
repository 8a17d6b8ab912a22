package dev.satchel.team.merge;

import dev.satchel.search.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gathers one project's duplicates. Each contribution is compared with the first of each group only, so a chain of small
 * differences joins nothing unlike, and only with those in its MinHash buckets, so the work grows with the input.
 */
final class DuplicateGroups {
    /** Where thousands of texts share a template, a bucket's newest few stand for it. */
    private static final int MOST_IN_BUCKET = 8;

    private final List<List<Summary>> groups = new ArrayList<>();
    /** A group's number and a member, for each member who is in it. */
    private final Set<String> memberships = new HashSet<>();

    private final Map<String, Integer> byText = new HashMap<>();
    /** Chained hash table of a group's number times the bands, plus the band, plus 1. */
    private final int[] newest;

    private final int[] older;

    private DuplicateGroups(int size) {
        newest = new int[size * Wording.BANDS];
        older = new int[size * Wording.BANDS + 1];
    }

    /** The earliest contribution leads its group, so that a later one does not rename the file. */
    static List<List<Summary>> of(List<Summary> summaries) {
        DuplicateGroups all = new DuplicateGroups(summaries.size());
        summaries.stream()
                .sorted(Comparator.comparing((Summary summary) -> summary.days().first())
                        .thenComparing(Summary::key))
                .forEach(all::add);
        return all.groups;
    }

    private void add(Summary summary) {
        int group = byText.computeIfAbsent(summary.sameText(), text -> nearest(summary));
        if (group == groups.size()) {
            groups.add(new ArrayList<>(1));
            for (int band = 0; band < Wording.BANDS; band++) {
                int entry = group * Wording.BANDS + band + 1;
                older[entry] = newest[slot(summary, band)];
                newest[slot(summary, band)] = entry;
            }
        }
        groups.get(group).add(summary);
        memberships.add(group + " " + summary.member());
    }

    /** The number of the closest group, or of the next new one. What one member keeps apart stays apart. */
    private int nearest(Summary summary) {
        Set<Integer> candidates = new TreeSet<>();
        for (int band = 0; band < Wording.BANDS; band++) {
            int entry = newest[slot(summary, band)];
            for (int seen = 0; entry != 0 && seen < MOST_IN_BUCKET; seen++, entry = older[entry]) {
                int group = (entry - 1) / Wording.BANDS;
                if (groups.get(group).get(0).wording().bucket(band)
                        == summary.wording().bucket(band)) {
                    candidates.add(group);
                }
            }
        }
        int best = groups.size();
        double closest = Math.nextDown(Wording.NEAR);
        for (int group : candidates) {
            Summary leader = groups.get(group).get(0);
            if (leader.figures().agreeWith(summary.figures())
                    && !memberships.contains(group + " " + summary.member())) {
                double likeness = leader.wording().likeness(summary.wording());
                best = likeness > closest ? group : best;
                closest = Math.max(closest, likeness);
            }
        }
        return best;
    }

    private int slot(Summary summary, int band) {
        return Math.floorMod(summary.wording().bucket(band) + band, newest.length);
    }
}
