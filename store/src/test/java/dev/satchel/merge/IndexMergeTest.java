package dev.satchel.merge;

import static dev.satchel.merge.Merging.clean;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IndexMergeTest {
    @Test
    void aMendedLinkAndARewordingMakeOneLine() {
        assertThat(clean(
                        "memory/MEMORY.md",
                        "- [X](core/x.md) — old\n- [Y](y.md)\n",
                        "- [Y](y.md)\n- [X](archive/x.md) — old\n",
                        "- [X](core/x.md) — new words\n- [Y](y.md)\n"))
                .isEqualTo("- [Y](y.md)\n- [X](archive/x.md) — new words\n");
    }

    @Test
    void oneTargetAddedTwiceIsOneLine() {
        assertThat(clean("memory/MEMORY.md", "# I\n", "# I\n- [X](x.md) — red\n", "# I\n- [X](./x.md) — blue\n"))
                .isEqualTo("# I\n- [X](x.md) — red / blue\n");
    }

    @Test
    void aRemovedLineStaysRemovedThoughItsLinkWasMended() {
        assertThat(clean("memory/MEMORY.md", "# I\n- [X](core/x.md) — a\n", "# I\n", "# I\n- [X](archive/x.md) — a\n"))
                .isEqualTo("# I\n");
    }

    @Test
    void aRewordedLineSurvivesRemoval() {
        assertThat(clean("memory/MEMORY.md", "# I\n- [X](x.md) — a\n", "# I\n", "# I\n- [X](x.md) — b\n"))
                .isEqualTo("# I\n- [X](x.md) — b\n");
    }

    @Test
    void likeLinesForOtherTargetsAreNotEdits() {
        assertThat(clean("memory/MEMORY.md", "- [A](a.md) — note\n", "- [B](b.md) — note\n", "- [C](c.md) — note\n"))
                .isEqualTo("- [B](b.md) — note\n- [C](c.md) — note\n");
    }

    @Test
    void linesAppendedOnTwoDevicesBothStay() {
        assertThat(clean(
                        "memory/MEMORY.md",
                        "- [A](a.md)\n",
                        "- [A](a.md)\n- [B](b.md)\n",
                        "- [A](a.md)\n- [C](c.md)\n"))
                .isEqualTo("- [A](a.md)\n- [B](b.md)\n- [C](c.md)\n");
    }

    @Test
    void aLineLinkedToTwoNewFilesLosesNeither() {
        Merged merged = Merging.merge("memory/MEMORY.md", "- [N](a.md)\n", "- [N](b.md)\n", "- [N](c.md)\n");
        assertThat(Merging.text(merged.bytes())).contains("(b.md)", "(c.md)");
    }
}
