package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Arguments;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Option;
import dev.satchel.command.Session;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.agent.ConnectCommand;
import dev.satchel.commands.setup.ConfigCommand;
import dev.satchel.console.Style;
import dev.satchel.edit.Devices;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.model.ModelSetting;
import dev.satchel.store.Setting;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Completes commands, options and their values from the specs. Spring Shell's own completer knows no arguments. */
record Completion(Dispatcher dispatcher, Session session) implements Completer {
    /** More than fit any screen; typing on narrows them. */
    private static final int MOST_CANDIDATES = 2000;

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        candidates.addAll(candidates(line.words().subList(0, line.wordIndex()), line.word()));
    }

    List<Candidate> candidates(List<String> before, String typed) {
        Arguments.Line line = dispatcher.arguments().sort(before);
        Optional<Spec> spec = dispatcher.arguments().find(line.words());
        Optional<Values> expected = expected(before, typed);
        if (expected.isPresent()) {
            return expected.get() == Values.COMMAND
                    ? described(commands(dispatcher, ""))
                    : values(expected.get(), typed, line.value(Option.STORE).orElse(session.store()));
        } else if (typed.startsWith("-")) {
            return described(options(spec.map(Spec::allOptions).orElse(Option.EVERYWHERE)));
        } else if (line.words().isEmpty()) {
            Map<String, String> first = commands(dispatcher, "");
            first.put(Repl.EXITS.get(0), "Leave");
            return described(first);
        }
        return described(commands(dispatcher, String.join(" ", line.words()) + " "));
    }

    /** The kind of value that the word being typed is, if it is an argument or an option's value. */
    Optional<Values> expected(List<String> before, String typed) {
        List<String> words = dispatcher.arguments().sort(before).words();
        Optional<Spec> spec = dispatcher.arguments().find(words);
        String last = before.isEmpty() ? "" : before.get(before.size() - 1);
        for (Option option : spec.map(Spec::allOptions).orElse(Option.EVERYWHERE)) {
            if (option.takesValue() && option.toString().equals(last)) {
                return Optional.of(option.values());
            }
        }
        if (spec.isEmpty() || typed.startsWith("-")) {
            return Optional.empty();
        }
        List<Spec.Argument> arguments = spec.get().arguments();
        int index = words.size() - (spec.get().name().contains(" ") ? 2 : 1);
        boolean repeats =
                !arguments.isEmpty() && arguments.get(arguments.size() - 1).many();
        return index < arguments.size() || repeats
                ? Optional.of(
                        arguments.get(Math.min(index, arguments.size() - 1)).values())
                : Optional.empty();
    }

    /** The words that may follow the start of a command's name, with their help. */
    static Map<String, String> commands(Dispatcher dispatcher, String typed) {
        Map<String, String> next = new TreeMap<>();
        for (Group group : dispatcher.listed()) {
            for (Action action : group.actions()) {
                Spec spec = action.spec();
                if (spec.name().startsWith(typed)) {
                    next.putIfAbsent(spec.name().substring(typed.length()).replaceFirst(" .*", ""), spec.summary());
                }
            }
        }
        return next;
    }

    static Map<String, String> options(List<Option> options) {
        Map<String, String> documented = new TreeMap<>();
        options.stream()
                .filter(option -> !option.help().isEmpty())
                .forEach(option -> documented.put(option.toString(), option.help()));
        return documented;
    }

    private List<Candidate> values(Values values, String typed, @Nullable String store) {
        try {
            String folded = PathRules.fold(typed);
            return words(values, typed, store).stream()
                    .filter(word -> PathRules.fold(word).contains(folded))
                    .sorted(Comparator.comparing(
                            (String word) -> !PathRules.fold(word).startsWith(folded)))
                    .limit(MOST_CANDIDATES)
                    // A name that would be masked, or would move the cursor, is not offered.
                    .filter(word ->
                            session.console().text(word, Style.PLAIN).toString().equals(word))
                    .map(word -> new Candidate(word, word, null, null, null, null, !word.endsWith("/")))
                    .toList();
        } catch (IOException | SatchelException explainedWhenTheCommandRuns) {
            return List.of();
        }
    }

    private List<String> words(Values values, String typed, @Nullable String named) throws IOException {
        Stores stores = new Stores(session.home());
        return switch (values) {
            case TEXT, COMMAND -> List.of();
            case TIER -> Stream.of(Tier.values()).map(Tier::label).toList();
            case TYPE -> List.of("user", "feedback", "project", "reference");
            case AGENT -> ConnectCommand.AGENTS;
            case STORE -> stores.all().stream().map(Stores.Entry::name).toList();
            case SETTING ->
                Stream.of(
                                Stream.of(ConfigCommand.REMOTE),
                                Stream.of(Setting.values()).map(Setting::key),
                                Stream.of(ModelSetting.values()).map(ModelSetting::key))
                        .flatMap(keys -> keys)
                        .toList();
            case FILE -> files(typed.substring(0, typed.lastIndexOf('/') + 1));
            case DEVICE, MEMORY -> {
                try (Store store = stores.open(named)) {
                    yield values == Values.DEVICE
                            ? Devices.all(store).stream()
                                    .map(Devices.Device::name)
                                    .toList()
                            : store.memories().filesWithProjects().stream()
                                    .map(file -> typed.startsWith(Layout.MEMORY + "/")
                                            ? file.path()
                                            : PathRules.withoutMarkdownEnding(Tier.within(file.path())))
                                    .distinct()
                                    .toList();
                }
            }
        };
    }

    private List<String> files(String folder) throws IOException {
        return PrivateFiles.children(session.environment().path(folder)).stream()
                .map(child -> folder + child.getFileName() + (Files.isDirectory(child) ? "/" : ""))
                .toList();
    }

    private static List<Candidate> described(Map<String, String> words) {
        return words.entrySet().stream()
                .map(word -> new Candidate(word.getKey(), word.getKey(), null, word.getValue(), null, null, true))
                .toList();
    }
}
