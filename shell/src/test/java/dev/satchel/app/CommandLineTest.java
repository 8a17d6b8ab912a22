package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.command.Action;
import dev.satchel.command.Arguments;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Option;
import dev.satchel.command.Session;
import dev.satchel.command.Spec;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.home.Environment;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every command: options, exit codes, JSON and scripts. */
class CommandLineTest {
    @TempDir
    Path world;

    private static List<Spec> specs() {
        return Catalog.groups().stream()
                .filter(Group::isListed)
                .flatMap(group -> group.actions().stream())
                .map(Action::spec)
                .toList();
    }

    @Test
    void helpLeadsWithTheDailyCommands() throws IOException {
        assertThat(new Machine(world, "new")
                        .ok("help")
                        .out()
                        .lines()
                        .filter(line -> line.startsWith("  "))
                        .limit(6))
                .extracting(line -> line.strip().replaceFirst(" .*", ""))
                .containsExactly("add", "search", "show", "edit", "sync", "status");
    }

    @Test
    void everyCommandHasHelpAndExamplesThatParse() throws IOException {
        Machine machine = new Machine(world, "laptop");
        Console console = new Console(
                OutputStream.nullOutputStream(),
                OutputStream.nullOutputStream(),
                new Screen(false, false, false, false));
        try (Indexes indexes = new Indexes()) {
            Session session = new Session(new Environment(machine.variables, world), console, indexes, Syncer.ALONE);
            Arguments arguments = new Dispatcher(session, Catalog.groups()).arguments();
            for (Spec spec : specs()) {
                assertThat(machine.ok((spec.name() + " --help").split(" ", -1)).out())
                        .contains(spec.usage(), spec.examples().get(0));
                spec.examples()
                        .forEach(example -> assertThat(arguments.parse(example).commandName())
                                .isEqualTo(spec.name()));
            }
        }
    }

    @Test
    void anOptionTakesAValueInAllCommandsOrInNone() {
        Map<String, Set<Boolean>> kinds = specs().stream()
                .flatMap(spec -> spec.allOptions().stream())
                .collect(Collectors.groupingBy(
                        Option::name, Collectors.mapping(Option::takesValue, Collectors.toSet())));
        assertThat(kinds).allSatisfy((name, both) -> assertThat(both).as(name).hasSize(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nonsense",
                "list --nonsense",
                "list -x",
                "--nonsense",
                "--store",
                "show",
                "show a b",
                "list --tier",
                "list --tier attic",
                "list --yes=1",
                "search x --limit 0",
                "search x --since never",
                "key",
                "resolve x --mine --theirs"
            })
    void wrongUsageExitsTwoWithANextStep(String line) throws IOException {
        Result result = new Machine(world, "laptop").run(line.split(" ", -1)).exits(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).startsWith("Error: ").contains("\nHint: ");
    }

    @Test
    void configNamesTheSettingsThatItPassesOver() throws IOException {
        Machine machine = new Machine(world, "laptop");
        machine.ok("init", "store");
        machine.variables.put("SATCHEL_SEARCH_LIMIT", "many");
        Files.writeString(machine.home.resolve("store/satchel.json"), "{oops");

        assertThat(machine.ok("config").err())
                .contains("satchel.json is not valid JSON at line 1", "search.limit in SATCHEL_SEARCH_LIMIT");
    }

    @Test
    void aFailureIsOneLineOfJsonToo() throws IOException {
        Result result = new Machine(world, "laptop").run("--json", "list").exits(1);
        assertThat(result.json()).containsKeys("error", "hint");
        assertThat(result.err()).contains("satchel init");
    }

    @Test
    void optionsStandAnywhereAndTwoDashesEndThem() throws IOException {
        Machine machine = Machine.alone(world);
        assertThat(machine.ok("--json", "--tier", "core", "add", "--text=- one  \"two\"", "a")
                        .json())
                .containsEntry("path", "memory/core/a.md");
        machine.ok("note", "- item", "-5", "--", "--json");
        assertThat(machine.read("memory/core/a.md")).endsWith("- one  \"two\"\n");
        assertThat(machine.read("notes/shared.md")).contains("item -5 --json");
    }

    @Test
    void aDryRunChangesNothing() throws IOException {
        Machine machine = Machine.joined(world, "laptop");
        machine.ok("add", "a", "--text", "first");
        machine.ok("edit", "a", "--text", "second");
        Path source = Files.writeString(machine.home.resolve("b.md"), "imported\n");
        String head = machine.head();
        Result result = machine.pipe(Stream.of(
                                "add c --text x",
                                "edit a --text x",
                                "move a core",
                                "archive a",
                                "rename a b",
                                "forget a",
                                "note x",
                                "pin a",
                                "import '" + source + "'",
                                "undo",
                                "restore a",
                                "encrypt memory/x",
                                "config hook.deadline 1",
                                "config hook.deadline 1 --shared",
                                "config remote /none",
                                "devices --purpose x",
                                "connect claude",
                                "sync",
                                "init other",
                                "rebuild")
                        .map(line -> line + " --dry-run\n")
                        .collect(Collectors.joining()))
                .exits(0);
        assertThat(result.out().lines().filter("Dry run: nothing was changed."::equals))
                .hasSize(20);
        assertThat(machine.head()).isEqualTo(head);
        assertThat(machine.git("status", "--porcelain").out()).isEmpty();
        assertThat(machine.ok("status", "--json").json())
                .extractingByKey("outgoing")
                .isEqualTo(List.of("memory/domain/a.md"));
        assertThat(machine.ok("config", "--json").each("settings", "source")).containsOnly("git config", "default");
        assertThat(machine.home.resolve(".claude")).doesNotExist();
        assertThat(machine.home.resolve("other")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aScriptIsQuotedAsInAShellAndGoesOnAfterAnError(String charset) throws IOException {
        Machine machine = Machine.alone(world);
        String script = """
                # a comment
                add a --text 'café $HOME \\n'"\\"x\\" "y\\ z # another
                nonsense

                add b --text 'one
                two' \\
                  --tag t
                add c
                search can't --keyword
                exit
                add d --text never
                """;
        Result result = machine.pipe(script.replace("\n", "\r\n").getBytes(Charset.forName(charset)))
                .exits(2);
        assertThat(result.out()).isEqualTo("Added memory/domain/a.md.\nAdded memory/domain/b.md.\nNothing found.\n");
        assertThat(machine.read("memory/domain/a.md")).endsWith("café $HOME \\n\"x\" y z\n");
        assertThat(machine.read("memory/domain/b.md")).contains("tags: [t]").endsWith("one\ntwo\n");
    }

    @Test
    void aScriptThatEndsInsideAQuoteSaysSo() throws IOException {
        assertThat(Machine.alone(world)
                        .pipe("\uFEFFlist\nnote 'open\nlist\n")
                        .exits(2)
                        .err())
                .contains("inside a quote")
                .doesNotContain("no command");
    }

    @Test
    void aMemoryCannotSteerTheTerminal() throws IOException {
        Machine machine = Machine.alone(world);
        machine.write(
                "memory/core/evil\033[2J.md",
                "---\nname: trap\ndescription: \033]0;title\007 \u009b31m\n---\nzebra \033[31m\n");
        for (String line : List.of(
                "list",
                "show trap",
                "search zebra --keyword",
                "brief",
                "diff",
                "status",
                "sync",
                "log",
                "list --json")) {
            assertThat(machine.run(line.split(" ", -1)).all())
                    .as(line)
                    .isNotEmpty()
                    .doesNotContain("\033", "\007", "\u009b");
        }
    }
}
