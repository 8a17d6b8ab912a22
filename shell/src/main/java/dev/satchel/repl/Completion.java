package dev.satchel.repl;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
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

/** Completes commands, options and their values from the specs. Spring Shell's own completer knows no arguments. */
record Completion(Dispatcher dispatcher, Session session) implements Completer {
    /** More than fit any screen; typing on narrows them. */
    private static final int MOST_CANDIDATES = 2000;

    @Override
    public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
        List<String> before = line.words().subList(0, line.wordIndex());
        List<String> words = dispatcher.arguments().sort(before).words();
        Optional<Spec> spec = dispatcher.arguments().find(words);
        List<Option> options = spec.map(Spec::allOptions).orElse(Option.EVERYWHERE);
        Optional<Option> open = options.stream()
                .filter(option -> option.takesValue()
                        && !before.isEmpty()
                        && option.toString().equals(before.get(before.size() - 1)))
                .findFirst();
        if (open.isPresent()) {
            values(open.get().values(), line.word(), candidates);
        } else if (line.word().startsWith("-")) {
            options.stream()
                    .filter(option -> !option.help().isEmpty())
                    .forEach(option -> candidates.add(described(option.toString(), option.help())));
        } else if (spec.isEmpty()) {
            commands(words.isEmpty() ? "" : String.join(" ", words) + " ", candidates);
        } else {
            List<Spec.Argument> arguments = spec.get().arguments();
            int index = words.size() - (spec.get().name().contains(" ") ? 2 : 1);
            if (index < arguments.size()) {
                values(arguments.get(index).values(), line.word(), candidates);
            }
        }
    }

    private void commands(String typed, List<Candidate> candidates) {
        Map<String, String> next = new TreeMap<>();
        for (Group group : dispatcher.listed()) {
            for (Action action : group.actions()) {
                Spec spec = action.spec();
                if (spec.name().startsWith(typed)) {
                    next.putIfAbsent(spec.name().substring(typed.length()).replaceFirst(" .*", ""), spec.summary());
                }
            }
        }
        if (typed.isEmpty()) {
            next.put(Repl.EXITS.get(0), "Leave");
        }
        next.forEach((word, summary) -> candidates.add(described(word, summary)));
    }

    private void values(Values values, String typed, List<Candidate> candidates) {
        if (values == Values.COMMAND) {
            commands("", candidates);
            return;
        }
        try {
            String folded = PathRules.fold(typed);
            words(values, typed).stream()
                    .filter(word -> PathRules.fold(word).contains(folded))
                    .sorted(Comparator.comparing(
                            (String word) -> !PathRules.fold(word).startsWith(folded)))
                    .limit(MOST_CANDIDATES)
                    // A name that would be masked, or would move the cursor, is not offered.
                    .filter(word ->
                            session.console().text(word, Style.PLAIN).toString().equals(word))
                    .forEach(word ->
                            candidates.add(new Candidate(word, word, null, null, null, null, !word.endsWith("/"))));
        } catch (IOException | SatchelException explainedWhenTheCommandRuns) {
            candidates.clear();
        }
    }

    private List<String> words(Values values, String typed) throws IOException {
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
                try (Store store = stores.open(session.store())) {
                    yield values == Values.DEVICE
                            ? Devices.all(store).stream()
                                    .map(Devices.Device::name)
                                    .toList()
                            : store.memories().files().stream()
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

    private static Candidate described(String word, String description) {
        return new Candidate(word, word, null, description, null, null, true);
    }
}
