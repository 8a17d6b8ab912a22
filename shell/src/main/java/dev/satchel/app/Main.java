package dev.satchel.app;

import dev.satchel.command.Arguments;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Failures;
import dev.satchel.command.Indexes;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.commands.Daemon;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.git.Repo;
import dev.satchel.home.Environment;
import dev.satchel.repl.Repl;
import dev.satchel.repl.Script;
import dev.satchel.search.SearchIndex;
import dev.satchel.secrets.SecretScanner;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Runs one command, a piped script or the REPL. No Spring application context is started: that takes a second. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        // Whatever a library prints must not reach a hook's answer or a line of JSON.
        System.setOut(System.err);
        List<String> line = List.of(arguments);
        // Someone is waiting, and the second core is idle.
        if (line.contains("session-start")) {
            Daemon.start(SecretScanner::standard);
        } else if (line.indexOf("sync") == 0) {
            Daemon.start(Executors.callable(Repo::preload));
        } else if (line.indexOf("search") == 0 && !line.contains("--conversations")) {
            Daemon.start(Executors.callable(SearchIndex::preload));
        }
        Environment environment = Environment.current();
        Console console = new Console(out, System.err, Screen.detect(environment));
        console.resize(Integer.getInteger("satchel.columns", 0));
        int exit = run(line, environment, System.in, console);
        ClassArchive.mend(environment);
        System.exit(exit);
    }

    /** Returns the exit code. */
    public static int run(List<String> arguments, Environment environment, InputStream input, Console console) {
        try (Indexes indexes = new Indexes()) {
            Session session = new Session(environment, console, indexes, Syncer.ALONE);
            Dispatcher dispatcher = new Dispatcher(session, Catalog.groupsFor(arguments));
            Arguments.Line line = dispatcher.arguments().sort(arguments);
            if (!line.opensSession()) {
                session.shareInput(input);
                if (console.screen().input() && console.screen().output()) {
                    session.attend(new TerminalPerson());
                }
                return dispatcher.run(arguments);
            }
            line.value(Option.STORE).ifPresent(session::use);
            List<String> options = Stream.of(Option.JSON, Option.YES)
                    .filter(line::has)
                    .map(Option::toString)
                    .toList();
            return console.screen().input()
                    ? new Repl(dispatcher, session, options).run()
                    : new Script(dispatcher, options).run(input);
        } catch (IOException | RuntimeException e) {
            Reply reply = new Reply(console, arguments.contains(Option.JSON.toString()));
            reply.fail(Failures.explain(e, environment));
            reply.finish();
            return reply.exit().code();
        } finally {
            console.flush();
        }
    }
}
