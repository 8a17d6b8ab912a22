package dev.satchel.merge;

import static dev.satchel.merge.Merging.clean;
import static dev.satchel.merge.Merging.merge;
import static dev.satchel.merge.Merging.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.settings.SettingsText;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TomlMergeTest {
    private static final String BASE = """
            # Mine
            model = "a" # fast
            policy = { granular = {
              rules = true, # why
              skills = true,
            } }
            notify = ["bash"]

            # The docs server
            [servers.docs]
            command = 'npx'

            [[hooks]]
            run = "check the style of it"
            timeout = 1

            [hooks.env]
            A = "1"
            """;

    @Test
    void keysMergeKeepingLayoutAndComments() {
        UnaryOperator<String> laptop = text -> text.replace("\"a\"", "\"b\"")
                .replace("rules = true", "rules = false")
                .replace("'npx'\n", "'npx'\n# slow\nwait = 5\n")
                .replace("timeout = 1", "timeout = 2");
        UnaryOperator<String> desktop = text -> text.replace("# fast", "# quick")
                .replace("  skills = true,\n", "  skills = true,\n  more = 1979-05-27 07:32Z,\n")
                .replace("\"bash\"", "\"bash\", \"-c\"")
                .replace("docs server", "manual")
                .replace("A = \"1\"", "A = \"2\"");
        assertThat(clean("config.toml", BASE, laptop.apply(BASE), desktop.apply(BASE)))
                .isEqualTo(laptop.apply(desktop.apply(BASE)));
    }

    @Test
    void twoNewTablesAreBothKeptAndOneNewTableIsOne() {
        assertThat(clean("c.toml", "a = 1\n", "a = 1\n\n[x]\nk = 1\n\n[y]\nk = 1\n", "a = 1\nb = 2\n\n[x]\nj = 2\n"))
                .isEqualTo("a = 1\nb = 2\n\n[x]\nk = 1\nj = 2\n\n[y]\nk = 1\n");
        assertThat(clean("c.toml", null, "[[x]]\nk = 1\n", "[[x]]\nk = 2\n")).isEqualTo("[[x]]\nk = 1\n[[x]]\nk = 2\n");
        assertThat(clean("c.toml", "[s.a]\nk = 1\n", "", "[s.a]\nk = 1\n[s.b]\nk = 2\n"))
                .isEqualTo("[s.b]\nk = 2\n");
    }

    @Test
    void aClashKeepsCleanChangesAndTheLosingCopy() {
        Merged.BothCopies merged = (Merged.BothCopies) merge("c.toml", "a = 1", "a = 2\nl = 0", "a = 3");
        assertThat(text(merged.bytes())).isEqualTo("a = 3\nl = 0");
        assertThat(text(merged.other().bytes())).isEqualTo("a = 2\nl = 0");
    }

    @Test
    void aRemovedTableNeverComesBackInPart() {
        String base = "x = 1\n[s]\ncommand = 1\n";
        String grown = base + "[s.env]\nA = 1\n";
        assertThat(text(((Merged.BothCopies) merge("c.toml", base, "x = 1\n", grown)).bytes()))
                .isEqualTo(grown);
        assertThat(text(((Merged.BothCopies) merge("c.toml", base, grown, "x = 1\n")).bytes()))
                .isEqualTo("x = 1\n");
    }

    @Test
    void whatWouldNotParseIsNeverWritten() {
        assertThat(merge("c.toml", "", "[a]\nx = 1\n", "a = { y = 1 }\n")).isInstanceOf(Merged.BothCopies.class);
        assertThat(merge("c.toml", "a = 1\n", "a = \n", "a = 1\nb = 1\n")).isInstanceOf(Merged.BothCopies.class);
    }

    @Test
    void editsToDifferentKeysAllHold() {
        Random random = new Random(7);
        List<String> keys = List.of(
                "model",
                "x",
                "policy.granular.rules",
                "policy.granular.n",
                "policy.o.p",
                "servers.docs.command",
                "servers.docs.env.K",
                "servers.new.url",
                "tui.theme",
                "tui.keys.up",
                "notify");
        for (int round = 0; round < 300; round++) {
            SettingsText both = SettingsText.parse("c.toml", BASE);
            SettingsText[] sides = {both, both};
            for (String key : keys) {
                int side = random.nextInt(3);
                List<String> path = List.of(key.split("\\.", -1));
                boolean removes = random.nextInt(3) == 0;
                UnaryOperator<SettingsText> edit = file -> removes ? file.without(path) : file.with(path, key);
                if (side < 2) {
                    sides[side] = edit.apply(sides[side]);
                    both = edit.apply(both);
                }
            }
            String merged = clean("c.toml", BASE, sides[0].text(), sides[1].text());
            assertThat(SettingsText.parse("c.toml", merged).value()).isEqualTo(both.value());
            assertThat(merged).containsOnlyOnce("# Mine").containsOnlyOnce("# The docs server");
        }
    }
}
