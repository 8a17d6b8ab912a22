package dev.satchel.merge;

import static dev.satchel.merge.Merging.bytes;
import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.keepBoth;
import static dev.satchel.merge.Merging.merge;
import static dev.satchel.merge.Merging.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.text.Frontmatter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Seeded random edits. {@link Merging} checks on every merge that swapping the sides changes nothing. */
class MergePropertiesTest {
    private static final List<Trial> TRIALS =
            IntStream.range(0, 700).mapToObj(Trial::of).toList();

    private record Trial(int seed, String base, String laptop, String desktop, String phone, Merged merged) {
        static Trial of(int seed) {
            RandomEdits edits = new RandomEdits(seed);
            String base = edits.document();
            String laptop = edits.edit(base);
            String desktop = edits.edit(base);
            return new Trial(seed, base, laptop, desktop, edits.edit(base), merge("n.md", base, laptop, desktop));
        }

        String result() {
            return text(merged.bytes());
        }

        Set<String> addedBy(String... sides) {
            Set<String> added = new HashSet<>(words(String.join(" ", sides)));
            words(base).forEach(added::remove);
            return added;
        }

        Set<String> keptByBoth() {
            Set<String> kept = new HashSet<>(words(laptop));
            kept.retainAll(words(desktop));
            return kept;
        }
    }

    @Test
    void aOneSidedChangeIsTakenExactly() {
        for (Trial trial : TRIALS) {
            assertThat(clean(trial.base, trial.laptop, trial.base)).isEqualTo(trial.laptop);
            // The other side's new last section makes the merge do its work.
            String end = "\n# End\n";
            assertThat(clean(trial.base + end, trial.laptop + end, trial.base + end + "more\n"))
                    .as("seed %d", trial.seed)
                    .isEqualTo(trial.laptop + end + "more\n");
        }
    }

    @Test
    void swappingSidesChangesNothingEvenWithOneNameAndClock() {
        for (Trial trial : TRIALS) {
            Version one = new Version(bytes(trial.laptop), "twin", Merging.EARLY);
            Version other = new Version(bytes(trial.desktop), "twin", Merging.EARLY);
            assertThat(Merge.merge("n.md", bytes(trial.base), one, other).bytes())
                    .as("seed %d", trial.seed)
                    .isEqualTo(
                            Merge.merge("n.md", bytes(trial.base), other, one).bytes());
        }
    }

    @Test
    void howOneSideSavedTheFileIsNoEdit() {
        List<Function<String, byte[]>> editors = List.of(
                text -> bytes(text.replace("\n", "\r\n")),
                text -> bytes("\uFEFF" + text),
                text -> ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE));
        for (Trial trial : TRIALS.subList(0, 300)) {
            Function<String, byte[]> editor = editors.get(trial.seed % editors.size());
            if (!trial.laptop.isEmpty()) {
                assertThat(merge("n.md", bytes(trial.base), editor.apply(trial.laptop), bytes(trial.desktop))
                                .bytes())
                        .as("seed %d", trial.seed)
                        .isEqualTo(editor.apply(trial.result()));
            }
        }
    }

    @Test
    void resolvingWhileAnotherDeviceEditsTheConflictLosesNothing() {
        List<Function<Conflict, String>> choices = List.of(
                conflict -> conflict.first().text(),
                conflict -> conflict.second().text(),
                Conflicts::both);
        for (Trial trial : TRIALS.stream()
                .filter(each -> each.merged instanceof Merged.Conflicted)
                .toList()) {
            for (String word : words(trial.result())) {
                if (!trial.base.contains(word)) {
                    String resolved = text(Conflicts.resolve(trial.merged.bytes(), choices.get(trial.seed % 3)));
                    String edited = trial.result().replace(word, word + " wNewx");
                    String all = keepBoth(
                            text(merge("n.md", trial.result(), resolved, edited).bytes()));
                    assertThat(words(all))
                            .as("seed %d", trial.seed)
                            .contains("wNewx")
                            .containsAll(words(resolved));
                    assertThat(all).doesNotContain("CONFLICT");
                }
            }
        }
    }

    @Test
    void nothingAddedOrKeptIsLost() {
        for (Trial trial : TRIALS) {
            Set<String> missing = trial.addedBy(trial.laptop, trial.desktop);
            missing.addAll(trial.keptByBoth());
            words(trial.result()).forEach(missing::remove);
            assertThat(missing).as("seed %d", trial.seed).isEmpty();
        }
    }

    @Test
    void outsideConflictsNoDeletedWordReturnsAndNoneIsDoubled() {
        for (Trial trial : TRIALS) {
            Set<String> allowed = trial.addedBy(trial.laptop, trial.desktop);
            allowed.addAll(trial.keptByBoth());
            List<String> settled = words(text(Conflicts.resolve(trial.merged.bytes(), conflict -> "")));
            assertThat(settled)
                    .as("seed %d", trial.seed)
                    .doesNotHaveDuplicates()
                    .isSubsetOf(allowed);
        }
    }

    @Test
    void everyReportedConflictCanBeFoundAndFrontmatterStillParses() {
        for (Trial trial : TRIALS) {
            assertThat(Conflicts.find(trial.merged.bytes()).isEmpty())
                    .as("seed %d", trial.seed)
                    .isEqualTo(trial.merged instanceof Merged.Clean);
            for (String file : List.of(trial.result(), keepBoth(trial.result()))) {
                Frontmatter frontmatter = Frontmatter.parse(file);
                assertThat(frontmatter.problem()).isNull();
                assertThat(frontmatter.entries())
                        .extracting(Frontmatter.Entry::key)
                        .doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void aThirdDeviceLosesNothingAndNestsNothing() {
        for (Trial trial : TRIALS) {
            String all = keepBoth(
                    text(merge("n.md", trial.base, trial.result(), trial.phone).bytes()));
            Set<String> missing = trial.addedBy(trial.laptop, trial.desktop, trial.phone);
            words(all).forEach(missing::remove);
            assertThat(missing).as("seed %d", trial.seed).isEmpty();
            assertThat(all).doesNotContain("CONFLICT");
        }
    }

    @Test
    void additionsThatOneSideAlreadyHoldsAreNotRepeated() {
        for (Trial trial : TRIALS) {
            byte[] again =
                    merge("n.md", trial.base, trial.laptop, trial.result()).bytes();
            assertThat(words(text(Conflicts.resolve(
                            again, conflict -> conflict.second().text()))))
                    .as("seed %d", trial.seed)
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void jsonTakesEachKeyFromTheSideThatChangedIt() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            List<Map<String, Object>> versions =
                    List.of(new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashMap<>());
            for (int key = 0; key < 6; key++) {
                List<Object> values = Arrays.asList(null, "a\"b", true, List.of("x"), Map.of("k", "v"));
                Object old = values.get(random.nextInt(values.size()));
                Object changed = values.get(random.nextInt(values.size()));
                boolean onLaptop = random.nextBoolean();
                List<Object> each = Arrays.asList(old, onLaptop ? changed : old, onLaptop ? old : changed, changed);
                for (int v = 0; v < each.size(); v++) {
                    if (each.get(v) != null) {
                        versions.get(v).put("k" + key, each.get(v));
                    }
                }
            }
            String merged = clean(
                    "s.json", Json.pretty(versions.get(0)), Json.line(versions.get(1)), Json.pretty(versions.get(2)));
            assertThat(Json.parseObject(merged, "merged")).isEqualTo(versions.get(3));
        }
    }

    @Test
    void scrapsOfSyntaxNeverCostAnAddedWord() {
        String[] scraps = "---\n,a: 1\n,a:\n,  b: [x\n,- ,\n,\r\n,\r,\t,```\n,# ,x,\",|,> ,<!--,-->,- [A](a.md)\n,{,😀"
                .split(",", -1);
        Random random = new Random(2);
        for (int trial = 0; trial < 2000; trial++) {
            List<String> base = random.ints(random.nextInt(14), 0, scraps.length)
                    .mapToObj(i -> scraps[i])
                    .toList();
            List<String> sides = new ArrayList<>();
            for (String word : List.of(" w1x ", " w2x ")) {
                List<String> side = new ArrayList<>(base);
                side.add(random.nextInt(side.size() + 1), scraps[random.nextInt(scraps.length)]);
                side.remove(random.nextInt(side.size()));
                side.add(random.nextInt(side.size() + 1), word);
                sides.add(String.join("", side));
            }
            String path =
                    List.of("n.md", "MEMORY.md", "n.json", "n.jsonl", "n.txt").get(trial % 5);
            Merged merged = merge(path, String.join("", base), sides.get(0), sides.get(1));
            String copy =
                    merged instanceof Merged.BothCopies both ? text(both.other().bytes()) : "";
            assertThat(text(merged.bytes()) + copy).as("trial %d", trial).contains("w1x", "w2x");
        }
    }

    @Test
    void depthAndRepetitionDoNotBreakTheMerge() {
        for (String piece : List.of("> ", "- ", "[", "- same\n", "word ", "```\n")) {
            String base = piece.repeat(8_000) + "x\n";
            assertThat(clean(base, "Top.\n\n" + base, base + "\nEnd.\n")).isEqualTo("Top.\n\n" + base + "\nEnd.\n");
        }
        String deep = "[".repeat(20_000) + "1" + "]".repeat(20_000);
        assertThat(merge("n.json", bytes(deep), bytes(deep.replace('1', '2')), bytes(deep.replace('1', '3'))))
                .isInstanceOf(Merged.BothCopies.class);
    }

    private static List<String> words(String text) {
        return Arrays.stream(text.split("\\W+"))
                .filter(word -> word.startsWith("w") && word.endsWith("x"))
                .toList();
    }
}
