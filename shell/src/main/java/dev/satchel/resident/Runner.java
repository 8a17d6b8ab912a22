package dev.satchel.resident;

import dev.satchel.command.Dispatcher;
import dev.satchel.command.Group;
import dev.satchel.command.Indexes;
import dev.satchel.command.Session;
import dev.satchel.command.Syncer;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.home.Environment;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Supplier;

/** Runs commands inside this process, each in a session of its own but all on the same warm indexes. Thread-safe. */
record Runner(Supplier<List<Group>> commands, Indexes indexes, Syncer syncer) {
    int run(List<String> arguments, Environment environment, byte[] input, Console console) {
        Session session = new Session(environment, console, indexes, syncer);
        session.shareInput(new ByteArrayInputStream(input));
        return new Dispatcher(session, commands.get()).run(arguments);
    }

    void runUnseen(List<String> arguments, Environment environment) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        run(arguments, environment, new byte[0], new Console(nowhere, nowhere, new Screen(false, false, false, false)));
    }
}
