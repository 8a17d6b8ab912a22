package dev.satchel.command;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.springframework.shell.core.command.Command;
import org.springframework.shell.core.command.CommandContext;
import org.springframework.shell.core.command.CommandExecutor;
import org.springframework.shell.core.command.CommandRegistry;
import org.springframework.shell.core.command.ExitStatus;
import org.springframework.shell.core.command.ParsedInput;

/** Runs command lines through Spring Shell's registry and executor, and turns every failure into words and a code. */
public final class Dispatcher {
    private final Session session;
    private final List<Group> groups;
    private final Arguments arguments;
    private final CommandRegistry registry = new CommandRegistry();

    /** What Spring Shell executes. Its context has no room for a call, so that travels as the input reader. */
    private static final class Registered implements Command {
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
        public ExitStatus execute(CommandContext context) throws IOException {
            Call call = (Call) context.inputReader();
            action.run(call);
            Exit exit = call.reply().exit();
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
        Reply reply = new Reply(session.console(), line.has(Option.JSON));
        try {
            if (line.has(Option.VERSION)) {
                reply.field("version", Version.current()).say("satchel " + Version.current());
            } else if (line.has(Option.HELP) || line.opensSession()) {
                new Help(this).show(line.words(), reply);
            } else {
                execute(arguments.parse(line), reply);
            }
        } catch (RuntimeException | IOException | LinkageError | VirtualMachineError e) {
            reply.fail(Failures.explain(e, session.environment()));
        }
        reply.finish();
        boolean mustSucceed =
                arguments.find(line.words()).filter(Spec::alwaysSucceeds).isPresent();
        return mustSucceed ? 0 : reply.exit().code();
    }

    private void execute(ParsedInput input, Reply reply) throws IOException {
        try (Call call = new Call(session, input, reply)) {
            new CommandExecutor(registry)
                    .execute(new CommandContext(input, registry, new PrintWriter(Writer.nullWriter()), call));
        }
    }
}
