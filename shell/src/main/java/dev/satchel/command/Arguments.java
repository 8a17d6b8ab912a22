package dev.satchel.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.SatchelException;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.utils.Levenshtein;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.core.command.CommandArgument;
import org.springframework.shell.core.command.CommandOption;
import org.springframework.shell.core.command.CommandParser;
import org.springframework.shell.core.command.ParsedInput;

/** Reads a command line by the commands' specs. Spring Shell's own parser would split the words a second time. */
public final class Arguments implements CommandParser {
    /** Text such as "- item", "-5" or "---" is an argument. */
    private static final Pattern OPTION = Pattern.compile("(--\\p{L}[^\\s=]*)(?:=(.*))?|(-[A-Za-z]+)", Pattern.DOTALL);

    private static final Map<String, String> SHORT = Map.of("-h", "--help", "-y", "--yes");

    /** An option as typed. Its value is null if none was given. */
    private record Typed(String name, @Nullable String value) {}

    /** A line sorted into options and other words, before it is known whether a command takes them. */
    public static final class Line {
        private final List<Typed> options = new ArrayList<>();
        private final List<String> words = new ArrayList<>();

        public boolean has(Option option) {
            return options.stream().anyMatch(typed -> typed.name().equals(option.toString()));
        }

        public Optional<String> value(Option option) {
            return options.stream()
                    .filter(typed -> typed.name().equals(option.toString()))
                    .flatMap(typed -> Stream.ofNullable(typed.value()))
                    .reduce((first, second) -> second);
        }

        /** Whether it names no command, and only options that can hold for many. */
        public boolean opensSession() {
            Set<String> flags = Set.of(Option.JSON.toString(), Option.YES.toString());
            return words.isEmpty()
                    && options.stream()
                            .allMatch(typed -> typed.value() == null
                                    ? flags.contains(typed.name())
                                    : typed.name().equals(Option.STORE.toString()));
        }

        /** The command's name, then its arguments. */
        public List<String> words() {
            return words;
        }
    }

    private final Map<String, Spec> specs = new LinkedHashMap<>();
    private final Set<String> takingValues = new HashSet<>();

    Arguments(List<Spec> all) {
        for (Spec spec : all) {
            specs.put(spec.name(), spec);
            spec.allOptions().stream().filter(Option::takesValue).forEach(o -> takingValues.add(o.toString()));
        }
    }

    /** Never fails. An option's name means a flag in every command or a value in every command. */
    public Line sort(List<String> argv) {
        Line line = new Line();
        for (int i = 0; i < argv.size(); i++) {
            Matcher option = OPTION.matcher(argv.get(i));
            if (argv.get(i).equals("--")) {
                line.words.addAll(argv.subList(i + 1, argv.size()));
                break;
            } else if (!option.matches()) {
                line.words.add(argv.get(i));
            } else if (option.group(3) != null) {
                line.options.add(new Typed(SHORT.getOrDefault(argv.get(i), argv.get(i)), null));
            } else {
                String name = requireNonNull(option.group(1));
                boolean follows = option.group(2) == null && takingValues.contains(name) && i + 1 < argv.size();
                line.options.add(new Typed(name, follows ? argv.get(++i) : option.group(2)));
            }
        }
        return line;
    }

    /** The command that the words begin with. */
    public Optional<Spec> find(List<String> words) {
        return Stream.of(2, 1)
                .filter(length -> words.size() >= length)
                .map(length -> words.subList(0, length))
                .filter(name -> !name.get(0).contains(" "))
                .flatMap(name ->
                        Stream.ofNullable(specs.get(String.join(" ", name).toLowerCase(Locale.ROOT))))
                .findFirst();
    }

    public Spec require(List<String> words) {
        return find(words).orElseThrow(() -> {
            if (words.isEmpty()) {
                return SatchelException.usage("Those options need a command.", "`satchel help` lists the commands.");
            }
            String typed = words.get(0);
            return SatchelException.usage(
                    "There is no command `" + Words.shorten(typed, 200) + "`.",
                    suggestion(typed, specs.keySet()) + "`satchel help` lists the commands.");
        });
    }

    @Override
    public ParsedInput parse(String input) {
        return parse(sort(ShellWords.command(input)
                .orElseThrow(() -> SatchelException.usage(
                        "A quote is never closed.", "Close it, or write a single one as \\' or \\\"."))));
    }

    ParsedInput parse(Line line) {
        Spec spec = require(line.words);
        List<String> given = line.words.subList(spec.name().contains(" ") ? 2 : 1, line.words.size());
        List<CommandOption> options =
                line.options.stream().map(typed -> option(spec, typed)).toList();
        List<Spec.Argument> wanted = spec.arguments();
        if (given.size() < wanted.size() && wanted.get(given.size()).required()) {
            throw misuse(
                    spec,
                    "`" + spec.name() + "` needs " + wanted.get(given.size()).name() + ".",
                    "");
        } else if (given.size() > wanted.size() && wanted.stream().noneMatch(Spec.Argument::many)) {
            throw misuse(
                    spec,
                    "`" + given.get(wanted.size()) + "` is one argument too many.",
                    "Quote text that has spaces. ");
        }
        List<CommandArgument> arguments = IntStream.range(0, given.size())
                .mapToObj(i -> new CommandArgument(i, null, null, given.get(i), String.class))
                .toList();
        return new ParsedInput(spec.name(), List.of(), options, arguments);
    }

    private static CommandOption option(Spec spec, Typed typed) {
        List<String> names = spec.allOptions().stream().map(Option::toString).toList();
        if (!names.contains(typed.name())) {
            throw misuse(
                    spec, "`" + spec.name() + "` has no option " + typed.name() + ".", suggestion(typed.name(), names));
        }
        Option option = spec.allOptions().get(names.indexOf(typed.name()));
        if (option.takesValue() != (typed.value() != null)) {
            throw misuse(spec, option + (option.takesValue() ? " needs a value." : " takes no value."), "");
        }
        return option.given(requireNonNullElse(typed.value(), ""));
    }

    private static SatchelException misuse(Spec spec, String message, String advice) {
        return SatchelException.usage(
                message,
                advice + "Usage: satchel " + spec.usage() + ". `satchel help " + spec.name() + "` has the options.");
    }

    private static String suggestion(String typed, Collection<String> known) {
        List<String> close = known.stream()
                .filter(name -> name.startsWith(typed + " ")
                        || (typed.length() < 40 && Levenshtein.distance(typed, name) <= (typed.length() > 5 ? 2 : 1)))
                .map(name -> "`" + name + "`")
                .toList();
        return close.isEmpty() ? "" : "Did you mean " + String.join(" or ", close) + "? ";
    }
}
