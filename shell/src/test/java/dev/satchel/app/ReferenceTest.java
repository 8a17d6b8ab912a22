package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.command.Action;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Option;
import dev.satchel.command.Session;
import dev.satchel.command.Spec;
import dev.satchel.command.Syncer;
import dev.satchel.commands.setup.ConfigCommand;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.home.Environment;
import dev.satchel.model.ModelSetting;
import dev.satchel.store.Setting;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the definitions of commands and settings, and to itself. */
class ReferenceTest {
    private static final Path PAGE = Path.of("../docs/commands.md");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)");
    private static final Map<String, String> TOPICS = Map.of(
            "Memories", "[The store](store.md), [Moving in](moving.md)",
            "Recall", "[Search](search.md), [Briefing and tidying](briefing.md)",
            "Sync", "[Sync](sync.md), [Merge](merge.md)",
            "Links", "[Links](links.md)",
            "With a model", "[Models](models.md)",
            "Conversations", "[Conversations](conversations.md)",
            "Copies", "[Copy, export and backup](copies.md)",
            "Secrets", "[Security](security.md)",
            "Agents", "[Agents](agents.md), [The resident process](resident.md), [Dashboard](dashboard.md)",
            "Teams", "[Teams](teams.md)");

    @TempDir
    Path world;

    @Test
    void thePageOfCommandsAndSettingsIsWhatTheirDefinitionsGive() throws IOException {
        String generated = fill(fill(read(PAGE), "commands", commands()), "settings", settings());
        if (System.getenv("WRITE_REFERENCE") != null) {
            Files.writeString(PAGE, generated);
        }
        assertThat(read(PAGE))
                .as("docs/development.md says how to write it anew")
                .isEqualTo(generated);
    }

    @Test
    void everyLinkInTheManualLeadsToAPageAndAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(Path.of("../README.md")));
        try (Stream<Path> files = Files.list(PAGE.getParent())) {
            files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            String prose = read(page).replaceAll("(?s)```.*?```", "").replaceAll("`[^`]*`", "");
            for (MatchResult link : LINK.matcher(prose).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                    broken.add(page.getFileName() + ": " + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private String commands() throws IOException {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(nowhere, nowhere, new Screen(false, false, false, false));
        StringBuilder text = new StringBuilder();
        try (Indexes indexes = new Indexes()) {
            Session session = new Session(
                    new Environment(Map.of("HOME", world.toString()), world), console, indexes, Syncer.ALONE);
            for (Group group : new Dispatcher(session, Catalog.groups()).listed()) {
                text.append("\n## " + group.title() + "\n\n");
                if (TOPICS.containsKey(group.title())) {
                    text.append("More in: " + TOPICS.get(group.title()) + ".\n\n");
                }
                text.append("| Command | Does | Options | `--json` has |\n|---|---|---|---|\n");
                for (Action action : group.actions()) {
                    Spec spec = action.spec();
                    assertThat(spec.answer())
                            .as("what `%s` answers", spec.name())
                            .isNotEmpty();
                    text.append(row(code(spec.usage()), spec.summary(), options(spec), spec.answer()));
                }
            }
        }
        return text.toString();
    }

    private static String options(Spec spec) {
        return spec.options().stream()
                .filter(option -> !option.help().isEmpty() && !option.equals(Option.DRY_RUN))
                .map(option -> code(option + " " + option.value()))
                .collect(Collectors.joining(" "));
    }

    private static String settings() {
        StringBuilder text = new StringBuilder("\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n");
        text.append(row(code(ConfigCommand.REMOTE), "", "a git URL or a path", ConfigCommand.REMOTE_MEANING));
        for (Setting setting : Setting.values()) {
            text.append(row(code(setting.key()), setting.standard(), setting.range(), setting.description()));
        }
        for (ModelSetting setting : ModelSetting.values()) {
            text.append(row(code(setting.key()), "", setting.range(), setting.description()));
        }
        return text.toString();
    }

    private static String fill(String page, String part, String text) {
        String begin = "<!-- Generated by ReferenceTest: " + part + " -->\n";
        String end = "<!-- End of " + part + " -->";
        assertThat(page).contains(begin, end);
        return page.substring(0, page.indexOf(begin)) + begin + text + "\n" + page.substring(page.indexOf(end));
    }

    private static List<String> anchors(Path page) throws IOException {
        return read(page)
                .lines()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    private static String row(String... cells) {
        return Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(Collectors.joining(" | ", "| ", " |\n"));
    }

    private static String code(String text) {
        return "`" + text.strip() + "`";
    }

    /** Git may have checked it out with other line ends. */
    private static String read(Path page) throws IOException {
        return Files.readString(page).replace("\r\n", "\n");
    }
}
