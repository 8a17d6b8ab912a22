package dev.satchel.command;

import dev.satchel.base.Json;
import dev.satchel.console.Style;
import dev.satchel.console.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code help}: the commands, or one command with its options and examples. */
record Help(Dispatcher dispatcher) implements Action {
    private static final List<String> DAILY = List.of("add", "search", "show", "edit", "sync", "status");

    @Override
    public Spec spec() {
        return new Spec("help", "List the commands, or explain one")
                .answers("`commands[]`")
                .takesMany("COMMAND", Values.COMMAND, false)
                .like("", "search");
    }

    @Override
    public void run(Call call) {
        show(call.arguments(), call.reply());
    }

    void show(List<String> words, Reply reply) {
        if (words.isEmpty()) {
            overview(reply);
            return;
        }
        List<Spec> family = specs().filter(spec -> spec.name().startsWith(words.get(0) + " "))
                .toList();
        List<Spec> shown = dispatcher.arguments().find(words).isEmpty() && !family.isEmpty()
                ? family
                : List.of(dispatcher.arguments().require(words));
        reply.list("commands", shown, Help::json);
        shown.forEach(spec -> explain(spec, reply));
    }

    private void overview(Reply reply) {
        reply.field("commands", specs().map(Help::json).toList());
        reply.say("Satchel keeps your coding agents' memory as markdown, synced by git.\n");
        reply.say("Usage: satchel [COMMAND] [OPTIONS]    With no command, it opens the REPL.");
        Table daily = new Table();
        for (String name : DAILY) {
            specs().filter(spec -> spec.name().equals(name))
                    .forEach(spec -> daily.row(indent(spec.usage()), spec.summary()));
        }
        reply.say("\nEvery day", Style.STRONG).table(daily);
        reply.say("\nTo begin, run `init`, then `connect`. `help COMMAND` explains each command.");
        for (Group group : dispatcher.listed()) {
            Table table = new Table();
            group.actions().stream().map(Action::spec).forEach(spec -> table.row(indent(spec.usage()), spec.summary()));
            reply.say("\n" + group.title(), Style.STRONG).table(table);
        }
        reply.say("\nOptions of every command", Style.STRONG).table(options(Option.EVERYWHERE));
        Table exits = new Table();
        Stream.of(Exit.values()).forEach(exit -> exits.row("  " + exit.code(), exit.meaning()));
        reply.say("\nExit codes", Style.STRONG).table(exits);
    }

    private static void explain(Spec spec, Reply reply) {
        reply.say("Usage: satchel " + spec.usage() + " [OPTIONS]", Style.STRONG);
        reply.say("").table(new Table().row((spec.summary() + ". " + spec.details()).strip()));
        reply.say("\nOptions", Style.STRONG).table(options(spec.allOptions()));
        reply.say("\nWith --json", Style.STRONG)
                .table(new Table().row("  " + spec.answer().replace("`", "")));
        reply.say("\nExamples", Style.STRONG);
        spec.examples().forEach(example -> reply.say("  satchel " + example));
    }

    private static Table options(List<Option> options) {
        Table table = new Table();
        documented(options).forEach(option -> table.row(indent(option + " " + option.value()), option.help()));
        return table;
    }

    /** The same width in every group, so that the overview reads as one table. */
    private static String indent(String label) {
        return String.format("  %-24s", label);
    }

    private static Map<String, Object> json(Spec spec) {
        return Json.object(
                "name", spec.name(),
                "usage", spec.usage(),
                "summary", spec.summary(),
                "details", spec.details(),
                "options",
                        documented(spec.options())
                                .map(o -> Json.object("name", o.toString(), "value", o.value(), "help", o.help()))
                                .toList(),
                "examples", spec.examples());
    }

    private static Stream<Option> documented(List<Option> options) {
        return options.stream().filter(option -> !option.help().isEmpty());
    }

    private Stream<Spec> specs() {
        return dispatcher.listed().stream()
                .flatMap(group -> group.actions().stream())
                .map(Action::spec);
    }
}
