package dev.satchel.command;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A command's name, arguments, options and help. */
public final class Spec {
    /** An argument. Only the last may take many words. */
    public record Argument(String name, Values values, boolean required, boolean many) {}

    private final String name;
    private final String summary;
    private final List<Argument> arguments = new ArrayList<>();
    private final List<Option> options = new ArrayList<>();
    private final List<String> examples = new ArrayList<>();
    private String details = "";
    private String answer = "";
    private boolean alwaysSucceeds;

    public Spec(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

    public Spec takes(String argument, Values values) {
        arguments.add(new Argument(argument, values, true, false));
        return this;
    }

    public Spec mayTake(String argument, Values values) {
        arguments.add(new Argument(argument, values, false, false));
        return this;
    }

    public Spec takesMany(String argument, Values values, boolean required) {
        arguments.add(new Argument(argument, values, required, true));
        return this;
    }

    public Spec with(Option... more) {
        options.addAll(List.of(more));
        return this;
    }

    public Spec explained(String text) {
        details = text;
        return this;
    }

    /** The fields of the reply to {@code --json}, for help and the manual. */
    public Spec answers(String fields) {
        answer = fields;
        return this;
    }

    /** Each is what follows the command's name. */
    public Spec like(String... typed) {
        Stream.of(typed).forEach(example -> examples.add((name + " " + example).strip()));
        return this;
    }

    /** For a command whose caller must never be stopped by it: the exit code is 0 even after an error. */
    public Spec neverFailing() {
        alwaysSucceeds = true;
        return this;
    }

    public String name() {
        return name;
    }

    public String summary() {
        return summary;
    }

    public String details() {
        return details;
    }

    public String answer() {
        return answer;
    }

    public List<Argument> arguments() {
        return arguments;
    }

    /** Its own, without {@link Option#EVERYWHERE}. */
    public List<Option> options() {
        return options;
    }

    public List<Option> allOptions() {
        return Stream.concat(options.stream(), Option.EVERYWHERE.stream()).toList();
    }

    public List<String> examples() {
        return examples;
    }

    boolean alwaysSucceeds() {
        return alwaysSucceeds;
    }

    /** The name and arguments, such as {@code search QUERY…}. */
    public String usage() {
        StringBuilder usage = new StringBuilder(name);
        for (Argument argument : arguments) {
            String word = argument.name() + (argument.many() ? "…" : "");
            usage.append(argument.required() ? " " + word : " [" + word + "]");
        }
        return usage.toString();
    }
}
