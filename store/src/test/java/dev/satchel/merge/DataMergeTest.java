package dev.satchel.merge;

import static dev.satchel.merge.Merging.bytes;
import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.merge;
import static dev.satchel.merge.Merging.text;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class DataMergeTest {
    @Test
    void jsonKeysMergeKeepingLayoutAndComments() {
        assertThat(
                        clean(
                                "settings.json",
                                "{\n  // why\n  \"a\": 1, // one\n  \"b\": {\"x\": 1}\n}\n",
                                "{\n  // why\n  \"a\": 2, // one\n  \"b\": {\"x\": 1, \"y\": \"é\"}\n}\n",
                                "{\n  // why\n  \"a\": 1, // one\n  \"b\": {\"x\": 1, \"z\": null},\n  \"c\": true // new\n}\n"))
                .isEqualTo(
                        "{\n  // why\n  \"a\": 2, // one\n  \"b\": {\"x\": 1, \"y\": \"é\", \"z\": null},\n  \"c\": true // new\n}\n");
    }

    @Test
    void jsonArraysMergeAsSequences() {
        assertThat(clean("settings.json", "[\"a\", \"b\"]", "[\"b\", \"c\"]", "[\"a\", \"b\", \"d\"]"))
                .isEqualTo("[\"b\", \"c\", \"d\"]");
        assertThat(clean("settings.json", "[]", "[1]", "[2]")).isEqualTo("[1, 2]");
        assertThat(clean("settings.json", "[1, 2]", "[1]", "[2]")).isEqualTo("[]");
    }

    @Test
    void aJsonClashKeepsCleanChangesAndTheLosingCopy() {
        String laptop = "{\"a\": 2, \"l\": 0}";
        Merged.BothCopies merged = (Merged.BothCopies) merge("s.json", "{\"a\": 1}", laptop, "{\"a\": 3}");
        assertThat(text(merged.bytes())).isEqualTo("{\"a\": 3, \"l\": 0}");
        assertThat(text(merged.other().bytes())).isEqualTo(laptop);
    }

    @Test
    void jsonLinesAreAnOrderedSet() {
        assertThat(clean("log.jsonl", "1\n2\n", "2\n3\n5", "1\n2\n4\n5\n")).isEqualTo("2\n3\n4\n5");
    }

    @Test
    void plainTextMergesByLines() {
        assertThat(clean(".gitignore", "a\nb\n", "a\nb\nc\n", "b\nd\n")).isEqualTo("b\nc\nd\n");
    }

    @Test
    void whatCannotBeMergedLeavesTheLaterVersionInPlace() {
        for (String path : List.of("a.png", "a.json", "a.txt", "Makefile")) {
            Merged.BothCopies merged = (Merged.BothCopies) merge(path, "{x", "{y", "{z");
            assertThat(text(merged.bytes())).isEqualTo("{z");
            assertThat(merged.other().device()).isEqualTo("laptop");
        }
    }

    @Test
    void turningToCrlfIsNoEdit() {
        assertThat(clean("- a\n- b\n", "- a\r\n- b\r\n- c\r\n", "- b\n")).isEqualTo("- b\r\n- c\r\n");
    }

    @Test
    void mixedLineEndsStayAsTheyAre() {
        assertThat(clean("a\nb\r\nc\n", "A\nb\r\nc\n", "a\nb\r\nC\n")).isEqualTo("A\nb\r\nC\n");
    }

    @Test
    void savingAsUtf16IsNoEdit() {
        Merged merged = merge("n.md", bytes("- a\n"), "\uFEFF- a\n- b\n".getBytes(UTF_16LE), bytes("- a\n- 한\n"));
        assertThat(merged.bytes()).isEqualTo("\uFEFF- a\n- b\n- 한\n".getBytes(UTF_16LE));
    }

    @Test
    void bytesThatDoNotRoundTripAreLeftAlone() {
        byte[] damaged = bytes("- 한글 한글 한글?\n");
        damaged[damaged.length - 2] = (byte) 0xFF;
        Merged.BothCopies merged = (Merged.BothCopies) merge("n.md", bytes("- a\n"), damaged, bytes("- b\n"));
        assertThat(merged.other().bytes()).isEqualTo(damaged);
    }
}
