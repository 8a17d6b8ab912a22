package dev.satchel.merge;

import static dev.satchel.merge.Merging.EARLY;
import static dev.satchel.merge.Merging.LATE;
import static dev.satchel.merge.Merging.bytes;
import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.conflicted;
import static dev.satchel.merge.Merging.keepBoth;
import static dev.satchel.merge.Merging.keepFirst;
import static dev.satchel.merge.Merging.text;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.merge.Conflict.Side;
import org.junit.jupiter.api.Test;

class ConflictsTest {
    private static final String BASE = "# H\n\nThe port is 80.\n\nEnd.\n";
    private static final String LAPTOP = BASE.replace("80", "81");
    private static final String DESKTOP = BASE.replace("80", "82");

    private final String file = conflicted(BASE, LAPTOP, DESKTOP);

    @Test
    void bothVersionsAreNamedByDeviceAndTime() {
        assertThat(Conflicts.find(bytes(file)))
                .containsExactly(new Conflict(
                        3,
                        new Side("laptop", EARLY, "The port is 81.\n"),
                        new Side("desktop", LATE, "The port is 82.\n")));
    }

    @Test
    void aDeviceNameCannotCloseTheComment() {
        String name = "x --> <b>\n at 100% --!>";
        byte[] merged = Merge.merge(
                        "n.md",
                        bytes(BASE),
                        new Version(bytes(LAPTOP), name, EARLY),
                        new Version(bytes(DESKTOP), "", LATE))
                .bytes();
        assertThat(text(merged).split("-->", -1)).hasSize(4);
        assertThat(Conflicts.find(merged).get(0).first().device()).isEqualTo(name);
    }

    @Test
    void otherCommentsAndQuotedExamplesAreNotConflicts() {
        assertThat(Conflicts.find(bytes("<!-- CONFLICT: check this -->\n"))).isEmpty();
        assertThat(Conflicts.find(bytes("```\n" + file + "```\n"))).isEmpty();
        assertThat(Conflicts.find(bytes(file.indent(4)))).isEmpty();
    }

    @Test
    void aConflictMayQuoteAConflict() {
        String base = "```\nold\n" + file + "```\n";
        String merged = conflicted(base, base.replace("old", "red"), base.replace("old", "blue"));
        assertThat(keepFirst(merged)).isEqualTo(base.replace("old", "red"));
    }

    @Test
    void resolvingKeepsEncodingAndLineEnds() {
        byte[] wide = ("\uFEFF" + file.replace("\n", "\r\n")).getBytes(UTF_16LE);
        assertThat(Conflicts.resolve(wide, conflict -> "Mine."))
                .isEqualTo("\uFEFF# H\r\n\r\nMine.\r\n\r\nEnd.\r\n".getBytes(UTF_16LE));
    }

    @Test
    void aResolutionOnOneSideHolds() {
        assertThat(clean(file, LAPTOP, file + "\nMore.\n")).isEqualTo(LAPTOP + "\nMore.\n");
    }

    @Test
    void differentResolutionsAreOneConflictAgain() {
        assertThat(conflicted(file, LAPTOP, DESKTOP)).isEqualTo(file);
    }

    @Test
    void aChangeAlreadyInTheConflictAddsNothing() {
        assertThat(clean(BASE, LAPTOP, file)).isEqualTo(file);
    }

    @Test
    void aThirdVersionJoinsWithoutNesting() {
        String merged = conflicted(BASE, file, BASE.replace("80", "83"));
        assertThat(Conflicts.find(bytes(merged))).hasSize(1);
        assertThat(keepBoth(merged)).contains("81", "82", "83").doesNotContain("CONFLICT");
    }

    @Test
    void neighbouringClashesAreOneConflict() {
        String merged = conflicted("a is 1\nb is 1\n", "a is 2\nb is 2\n", "a is 3\nb is 3\n");
        assertThat(keepBoth(merged)).isEqualTo("a is 2\nb is 2\na is 3\nb is 3\n");
    }

    @Test
    void anEditInsideAConflictFollowsItsResolution() {
        String open = conflicted("a is 1\nb is 1\n", "a is 2\nb is 2\n", "a is 3\nb is 3\n");
        assertThat(clean(open, keepFirst(open), open.replace("b is 2", "b is 2 now")))
                .isEqualTo("a is 2\nb is 2 now\n");
        assertThat(keepBoth(conflicted(open, keepFirst(open), open.replace("b is 3", "b is 3 now"))))
                .isEqualTo("a is 2\nb is 2\nb is 3 now\n");
    }

    @Test
    void oppositeChoicesMadeByHandDoNotAddUpToNothing() {
        String withoutFirst = file.replace("The port is 81.\n", "");
        String withoutSecond = file.replace("The port is 82.\n", "");
        assertThat(conflicted(file, withoutFirst, withoutSecond)).contains("is 81", "is 82");
        assertThat(conflicted(file, withoutFirst, LAPTOP)).contains("is 81", "is 82");
    }

    @Test
    void whatTwoResolutionsShareIsTakenOnce() {
        assertThat(clean(file, DESKTOP, keepBoth(file))).isEqualTo(keepBoth(file));
    }
}
