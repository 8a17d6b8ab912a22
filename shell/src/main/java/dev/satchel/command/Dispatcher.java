package dev.satchel.command;

import dev.satchel.base.SatchelException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.springframework.shell.core.InputReader;
import org.springframework.shell.core.command.Command;
import org.springframework.shell.core.command.CommandContext;
import org.springframework.shell.core.command.CommandExecutor;
import org.springframework.shell.core.command.CommandRegistry;
import org.springframework.shell.core.command.ExitStatus;

/** Runs command lines through Spring Shell's registry and executor, and turns every failure into words and a code. */
public final class Dispatcher {
    private final Session session;
    private final List<Group> groups;
    private final Arguments arguments;
    private final CommandRegistry registry = new CommandRegistry();

    /** What Spring Shell executes. */
    private final class Registered implements Command {
        private final Action action;
        private final Spec spec;

        // No record: the registry hashes it, and a record's first hashCode takes 50 ms to link.
        Registered(Action action, Spec spec) {
            this.action = action;
            this.spec = spec;
        }

        @Override
        public String getName() {
            return spec.name();
        }

        @Override
        public String getDescription() {
            return spec.summary();
        }

        @Override
        public ExitStatus execute(CommandContext context) {
            Exit exit = Call.run(session, context.parsedInput(), action::run);
            return new ExitStatus(exit.code(), exit.meaning());
        }
    }

    public Dispatcher(Session session, List<Group> commands) {
        this.session = session;
        groups = new ArrayList<>(commands);
        groups.add(Group.of("Help", new Help(this)));
        List<Spec> specs = new ArrayList<>();
        for (Group group : groups) {
            for (Action action : group.actions()) {
                Spec spec = action.spec();
                specs.add(spec);
                registry.registerCommand(new Registered(action, spec));
            }
        }
        arguments = new Arguments(specs);
    }

    /** The same commands, in another session. */
    public Dispatcher in(Session other) {
        return new Dispatcher(other, groups.subList(0, groups.size() - 1));
    }

    public List<Group> listed() {
        return groups.stream().filter(Group::isListed).toList();
    }

    public Arguments arguments() {
        return arguments;
    }

    public CommandRegistry registry() {
        return registry;
    }

    /** Runs one command, and returns its exit code. */
    public int run(List<String> argv) {
        Arguments.Line line = arguments.sort(argv);
        int exit = execute(line);
        return arguments.find(line.words()).filter(Spec::alwaysSucceeds).isPresent() ? 0 : exit;
    }

    private int execute(Arguments.Line line) {
        Call.Work instead;
        if (line.has(Option.VERSION)) {
            instead = call -> call.field("version", Version.current()).say("satchel " + Version.current());
        } else if (line.has(Option.HELP) || line.opensSession()) {
            instead = call -> new Help(this).show(line.words(), call.reply());
        } else {
            try {
                // A command prints and asks through its call, so the context's own writer and reader stay unused.
                PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
                CommandContext context =
                        new CommandContext(arguments.parse(line), registry, nowhere, new InputReader() {});
                return new CommandExecutor(registry).execute(context).code();
            } catch (SatchelException wrongUsage) {
                instead = call -> call.reply().fail(wrongUsage);
            }
        }
        return Call.run(session, line.has(Option.JSON) ? List.of(Option.JSON) : List.of(), instead)
                .code();
    }
}
