package dev.satchel.merge;

import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.conflicted;
import static dev.satchel.merge.Merging.keepBoth;
import static dev.satchel.merge.Merging.keepFirst;
import static dev.satchel.merge.Merging.keepSecond;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.text.Frontmatter;
import java.util.List;
import org.junit.jupiter.api.Test;

class FrontmatterMergeTest {
    @Test
    void keysMergeAndCommentsSurvive() {
        assertThat(clean(
                        "---\n# why\na: 1\nb: 2\n---\n",
                        "---\n# why\na: 9\nb: 2\nc: 3\n---\n",
                        "---\n# why\na: 1\nd: 4\n---\n"))
                .isEqualTo("---\n# why\na: 9\nc: 3\nd: 4\n---\n");
    }

    @Test
    void aKeyAddedAtTwoPlacesIsNotDoubled() {
        assertThat(clean("---\na: 1\n---\n", "---\nk: v\na: 1\n---\n", "---\na: 1\nk: v\n---\n"))
                .isEqualTo("---\nk: v\na: 1\n---\n");
    }

    @Test
    void nestedKeysMergeAtOneIndentation() {
        assertThat(clean(
                        "---\na: 1\n---\n",
                        "---\na: 1\nmetadata:\n  x: 1\n---\n",
                        "---\na: 1\nmetadata:\n    y: 2\n---\n"))
                .isEqualTo("---\na: 1\nmetadata:\n    x: 1\n    y: 2\n---\n");
    }

    @Test
    void tagsAreSetsInEveryStyle() {
        assertThat(clean("---\ntags: [a, b]\n---\n", "---\ntags: [a, c]\n---\n", "---\ntags: [a, b, d]\n---\n"))
                .isEqualTo("---\ntags: [a, c, d]\n---\n");
        assertThat(clean(
                        "---\ntags: [a, b]\n---\n",
                        "---\ntags:\n  - a\n  - c\n---\n",
                        "---\ntags: [a, b, \"d, e\"]\n---\n"))
                .isEqualTo("---\ntags:\n  - a\n  - c\n  - \"d, e\"\n---\n");
        assertThat(clean("---\ntags: a\n---\n", "---\ntags: a, b\n---\n", "---\ntags: a, c\n---\n"))
                .isEqualTo("---\ntags: a, b, c\n---\n");
    }

    @Test
    void theLaterStampWinsWhoeverWroteIt() {
        assertThat(clean(
                        "---\nmodified: 2026-01-01\n---\n",
                        "---\nmodified: 2026-02-01T23:00:00-05:00\n---\n",
                        "---\nmodified: 2026-02-02T01:00:00Z\n---\n"))
                .isEqualTo("---\nmodified: 2026-02-01T23:00:00-05:00\n---\n");
    }

    @Test
    void aChosenDateIsNotAStamp() {
        String merged =
                conflicted("---\ndue: 2026-01-01\n---\n", "---\ndue: 2026-02-01\n---\n", "---\ndue: 2026-03-01\n---\n");
        assertThat(keepFirst(merged)).isEqualTo("---\ndue: 2026-02-01\n---\n");
        assertThat(keepSecond(merged)).isEqualTo("---\ndue: 2026-03-01\n---\n");
    }

    @Test
    void quotingAValueIsNoEdit() {
        assertThat(clean("---\nd: red car\n---\n", "---\nd: \"red car\"\n---\n", "---\nd: red bus\n---\n"))
                .isEqualTo("---\nd: red bus\n---\n");
    }

    @Test
    void aConflictLeavesTheKeyDefinedOnce() {
        String merged = conflicted(
                "---\nmetadata:\n  type: user\nz: 1\n---\n",
                "---\nmetadata:\n  type: project\nz: 1\n---\n",
                "---\nmetadata:\n  type: feedback\nz: 1\n---\n");
        assertThat(keepFirst(merged)).isEqualTo("---\nmetadata:\n  type: project\nz: 1\n---\n");
        assertThat(keepSecond(merged)).isEqualTo("---\nmetadata:\n  type: feedback\nz: 1\n---\n");
        assertThat(keepBoth(merged)).isEqualTo("---\nmetadata:\n  type: project / feedback\nz: 1\n---\n");
        Frontmatter parsed = Frontmatter.parse(merged);
        assertThat(parsed.problem()).isNull();
        assertThat(parsed.text("type")).isEqualTo("feedback");
        assertThat(merged.lines().filter(line -> !line.strip().startsWith("#")))
                .containsExactly("---", "metadata:", "  type: feedback", "z: 1", "---");
    }

    @Test
    void anEditedKeySurvivesItsDeletion() {
        String merged = conflicted("---\na: 1\nb: 2\n---\n", "---\na: 1\nb: 3\n---\n", "---\na: 1\n---\n");
        assertThat(keepFirst(merged)).isEqualTo("---\na: 1\nb: 3\n---\n");
        assertThat(keepSecond(merged)).isEqualTo("---\na: 1\n---\n");
        assertThat(Frontmatter.parse(merged).text("b")).isEqualTo("3");
    }

    @Test
    void aThirdValueJoinsTheConflict() {
        String two = conflicted("---\na: old\n---\n", "---\na: red\n---\n", "---\na: green\n---\n");
        String three = conflicted("---\na: old\n---\n", two, "---\na: blue\n---\n");
        assertThat(keepBoth(three)).isEqualTo("---\na: red / green / blue\n---\n");
    }

    @Test
    void restampingBesideEditsIsACleanMerge() {
        String note = "---\nmetadata:\n  modified: %s\n---\n%s\n\n%s\n";
        for (List<String> times : List.of(
                List.of("2026-01-01T10:00:00.000Z", "2026-01-02T10:00:00.000Z", "2026-01-03T10:00:00.000Z"),
                List.of("2026-01-01 8:00", "\"2026-01-01 9:00\"", "2026-01-01 10:00"),
                List.of("Jan 5, 2026", "Tuesday, January 6th 2026, 9:04:05 am", "January 6, 2026 3:04 PM"))) {
            assertThat(clean(
                            note.formatted(times.get(0), "one", "two"),
                            note.formatted(times.get(2), "ONE", "two"),
                            note.formatted(times.get(1), "one", "TWO")))
                    .isEqualTo(note.formatted(times.get(2), "ONE", "TWO"));
        }
    }

    @Test
    void twoValuesForAnEmptyKeyAreNotRunTogether() {
        String merged = conflicted("---\nrating:\n---\n", "---\nrating: 5\n---\n", "---\nrating: 7\n---\n");
        assertThat(keepFirst(merged)).isEqualTo("---\nrating: 5\n---\n");
    }
}
