package dev.satchel.merge;

import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.conflicted;
import static dev.satchel.merge.Merging.keepBoth;
import static dev.satchel.merge.Merging.keepFirst;
import static dev.satchel.merge.Merging.keepSecond;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MarkdownMergeTest {
    @Test
    void bothAppendedLinesStayEarlierFirst() {
        assertThat(clean("- a\n", "- a\n- z\n", "- a\n- b\n")).isEqualTo("- a\n- z\n- b\n");
    }

    @Test
    void linesNeverFuseWithoutAFinalNewline() {
        assertThat(clean("- a", "- a\n- b", "- a\n- c")).isEqualTo("- a\n- b\n- c");
    }

    @Test
    void appendedParagraphsStayApart() {
        assertThat(clean("One.\n", "One.\n\nTwo.\n", "One.\n\nThree.\n")).isEqualTo("One.\n\nTwo.\n\nThree.\n");
    }

    @Test
    void itemsAddedBeforeAHeadingStayOneList() {
        assertThat(clean("- a\n\n# H\n", "- a\n- b\n\n# H\n", "- a\n- c\n\n# H\n"))
                .isEqualTo("- a\n- b\n- c\n\n# H\n");
    }

    @Test
    void deletionAndNeighbouringAdditionBothHold() {
        assertThat(clean("- a\n- b\n- c\n", "- a\n- c\n", "- a\n- b\n- n\n- c\n"))
                .isEqualTo("- a\n- n\n- c\n");
        assertThat(clean("# H\n\n- a\n- b\n", "# H\n\n- b\n", "# H\n\n- a\n- n\n- b\n"))
                .isEqualTo("# H\n\n- n\n- b\n");
    }

    @Test
    void editsToAdjacentLinesAreNoConflict() {
        assertThat(clean("one cat\ntwo dogs\n", "one lion\ntwo dogs\n", "one cat\ntwo wolves\n"))
                .isEqualTo("one lion\ntwo wolves\n");
    }

    @Test
    void differentWordsOfOneLineMerge() {
        assertThat(clean(
                        "Deploy on Monday from main.\n",
                        "Deploy on Friday from main.\n",
                        "Deploy on Monday from trunk.\n"))
                .isEqualTo("Deploy on Friday from trunk.\n");
    }

    @Test
    void unspacedTextMergesByCharacter() {
        assertThat(clean("我们周一在北京开会。\n", "我们周五在北京开会。\n", "我们周一在上海开会。\n")).isEqualTo("我们周五在上海开会。\n");
    }

    @Test
    void aVersionNumberIsNeverInvented() {
        String merged = conflicted("Use Go 1.20.3 here\n", "Use Go 1.21.3 here\n", "Use Go 1.20.4 here\n");
        assertThat(keepFirst(merged)).isEqualTo("Use Go 1.21.3 here\n");
        assertThat(keepSecond(merged)).isEqualTo("Use Go 1.20.4 here\n");
    }

    @Test
    void rewrappingMergesWithAnEdit() {
        assertThat(clean("aa bb cc dd\nee ff gg hh\n", "aa bb cc\ndd ee ff\ngg hh\n", "aa bb cc XX\nee ff gg hh\n"))
                .isEqualTo("aa bb cc\nXX ee ff\ngg hh\n");
    }

    @Test
    void cellsAndRowsOfATableMerge() {
        assertThat(clean(
                        "|k|v|\n|-|-|\n| a | 1 |\n",
                        "|k|v|\n|-|-|\n| a | 2 |\n| b | 3 |\n",
                        "|k|v|\n|-|-|\n| A | 1 |\n| c | 4 |\n"))
                .isEqualTo("|k|v|\n|-|-|\n| A | 2 |\n| b | 3 |\n| c | 4 |\n");
    }

    @Test
    void aNewChildStaysUnderItsParent() {
        assertThat(clean("- a\n", "- a\n- b\n", "- a\n  - child\n")).isEqualTo("- a\n  - child\n- b\n");
    }

    @Test
    void aNewItemStaysOutOfANewSection() {
        assertThat(clean("# A\n- a\n", "# A\n- a\n\n# B\n- b\n", "# A\n- a\n- n\n"))
                .isEqualTo("# A\n- a\n- n\n\n# B\n- b\n");
    }

    @Test
    void editsFollowAMovedSection() {
        assertThat(clean(
                        "# A\n- a one\n\n# B\n- b\n- c\n- d\n",
                        "# B\n- b\n- c\n- d\n\n# A\n- a one\n",
                        "# A\n- a two\n- new\n\n# B\n- b\n- c\n- d\n"))
                .isEqualTo("# B\n- b\n- c\n- d\n\n# A\n- a two\n- new\n");
    }

    @Test
    void anItemMovedAndTickedKeepsTheOtherEdit() {
        assertThat(clean(
                        "- [ ] pay the rent today\n- b\n- c\n",
                        "- b\n- c\n- [x] pay the rent today\n",
                        "- [ ] pay the rent tomorrow\n- b\n- c\n"))
                .isEqualTo("- b\n- c\n- [x] pay the rent tomorrow\n");
    }

    @Test
    void movingDoesNotSaveAnItemFromDeletion() {
        assertThat(clean("- a\n- b\n- c\n", "- b\n- c\n- a\n", "- b\n- c\n")).isEqualTo("- b\n- c\n");
    }

    @Test
    void theSameChangeIsTakenOnce() {
        assertThat(clean("- a\n", "- a\n- same\n- l\n", "- a\n- same\n- d\n")).isEqualTo("- a\n- same\n- l\n- d\n");
    }

    @Test
    void oneLineUnderTwoNewHeadingsIsTwoFacts() {
        assertThat(clean("x\n", "x\n\n## Mon\n- passed\n", "x\n\n## Tue\n- passed\n"))
                .isEqualTo("x\n\n## Mon\n- passed\n\n## Tue\n- passed\n");
    }

    @Test
    void anEditSurvivesTheDeletionOfItsLine() {
        String merged = conflicted("- a\n- port is 80\n", "- a\n", "- a\n- port is 443\n");
        assertThat(keepFirst(merged)).isEqualTo("- a\n");
        assertThat(keepSecond(merged)).isEqualTo("- a\n- port is 443\n");
    }

    @Test
    void aLineAddedToADeletedSectionDoesNotPassForPartOfAnother() {
        String base = "# Do\n- a\n# Never\n- b\n";
        assertThat(keepFirst(conflicted(base, "# Do\n- a\n", base + "- c\n"))).isEqualTo("# Do\n- a\n");
    }

    @Test
    void differentLinesOfAFenceMerge() {
        assertThat(clean("```\na\nb\n```\n", "```\nA\nb\n```\n", "```\na\nB\n```\n"))
                .isEqualTo("```\nA\nB\n```\n");
    }

    @Test
    void rewrittenFencesStayWhole() {
        String merged = conflicted("```sh\nmake all\n```\n", "```sh\nninja all\n```\n", "```sh\nmake test\n```\n");
        assertThat(keepFirst(merged)).isEqualTo("```sh\nninja all\n```\n");
        assertThat(keepSecond(merged)).isEqualTo("```sh\nmake test\n```\n");
        assertThat(keepBoth(merged)).isEqualTo("```sh\nninja all\n```\n```sh\nmake test\n```\n");
    }

    @Test
    void twoNewFencesAreNotInterleaved() {
        assertThat(clean("x\n", "x\n\n```\na\n}\n```\n", "x\n\n```\nb\n}\n```\n"))
                .isEqualTo("x\n\n```\na\n}\n```\n\n```\nb\n}\n```\n");
    }

    @Test
    void aFileCreatedTwiceHoldsBothTexts() {
        assertThat(clean(
                        null,
                        "---\nname: n\ntags: [a]\n---\n# T\n\n- same\n- l\n",
                        "---\nname: n\ntags: [b]\n---\n# T\n\n- same\n- d\n"))
                .isEqualTo("---\nname: n\ntags: [a, b]\n---\n# T\n\n- same\n- l\n- d\n");
    }

    @Test
    void renumberingAListIsNoEdit() {
        String base = "1. build\n2. test\n3. ship\n";
        String planned = "1. plan\n2. build\n3. test\n4. ship\n";
        assertThat(clean(base, planned, "1. build\n2. ship\n")).isEqualTo("1. plan\n2. build\n2. ship\n");
        assertThat(clean(base, planned, "1. build\n2. lint\n3. scan\n4. test\n5. ship it\n"))
                .isEqualTo("1. plan\n2. build\n2. lint\n3. scan\n4. test\n5. ship it\n");
    }

    @Test
    void reformattingDoesNotBringBackWhatWasDeleted() {
        assertThat(clean("* a one\n* b two\n", "- a one\n- b two\n", "* a one\n"))
                .isEqualTo("- a one\n");
        assertThat(clean("x\n\naa bb cc\ndd ee\n", "x\n\naa bb\ncc dd ee\n", "x\n"))
                .isEqualTo("x\n");
        assertThat(clean("|k|\n|-|\n|a|\n", "| k |\n|-|\n| a |\n", "|k|\n|-|\n"))
                .isEqualTo("| k |\n|-|\n");
    }

    @Test
    void anAmountIsNeverInvented() {
        assertThat(conflicted("costs 1,000 now\n", "costs 2,000 now\n", "costs 1,500 now\n"))
                .doesNotContain("2,500");
    }

    @Test
    void aRemarkIsNotAttachedToTheTextThatReplacedItsSubject() {
        String merged = conflicted("- staging runs on Sundays\n", "- use pnpm\n", "- staging runs on Sundays only\n");
        assertThat(keepBoth(merged)).isEqualTo("- use pnpm\n- staging runs on Sundays only\n");
    }

    @Test
    void aLastUpdatedLineTakesTheLaterTime() {
        String line = "**Last updated:** 2026-01-0%d\n";
        assertThat(clean(line.formatted(1), line.formatted(3), line.formatted(2)))
                .isEqualTo(line.formatted(3));
        String fact = "Last day to cancel: 2026-01-0%d\n";
        assertThat(keepBoth(conflicted(fact.formatted(1), fact.formatted(3), fact.formatted(2))))
                .isEqualTo(fact.formatted(3) + fact.formatted(2));
    }
}
