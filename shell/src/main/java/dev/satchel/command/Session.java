package dev.satchel.command;

import dev.satchel.console.Console;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.core.InputReader;

/** What lasts from one command of a process to the next. */
public final class Session {
    private final Home home;
    private final Console console;
    private final Indexes indexes;
    private final Syncer syncer;
    private @Nullable InputStream input;
    private @Nullable InputReader person;
    private @Nullable String store;
    private AtomicBoolean cancelled = new AtomicBoolean();

    public Session(Environment environment, Console console, Indexes indexes, Syncer syncer) {
        this.indexes = indexes;
        this.syncer = syncer;
        this.home = Home.of(environment);
        this.console = console;
    }

    /** A session that prints elsewhere and asks nothing. Ctrl-C in this one stops its command too. */
    public Session printingTo(Console other) {
        Session quiet = new Session(environment(), other, indexes, syncer);
        quiet.cancelled = cancelled;
        return quiet;
    }

    public Home home() {
        return home;
    }

    public Environment environment() {
        return home.environment();
    }

    public Console console() {
        return console;
    }

    /** Lets commands read standard input. In a script or the REPL it holds the next commands, so they may not. */
    public void shareInput(InputStream stream) {
        input = stream;
    }

    Optional<InputStream> input() {
        return Optional.ofNullable(input);
    }

    /** Lets commands ask questions. */
    public void attend(InputReader reader) {
        person = reader;
    }

    boolean isAttended() {
        return person != null;
    }

    /** Something to ask a person. */
    public interface Question<T> {
        T put(InputReader person) throws Exception;
    }

    /** The answer; empty if nobody is there, or they pressed Ctrl-C or Ctrl-D. */
    public <T> Optional<T> ask(Question<T> question) {
        console.flush();
        try {
            return person == null ? Optional.empty() : Optional.of(question.put(person));
        } catch (Exception interrupted) {
            return Optional.empty();
        }
    }

    /** Makes a store the one for commands that name none, until the process ends. */
    public void use(String nameOrFolder) {
        store = nameOrFolder;
    }

    public @Nullable String store() {
        return store;
    }

    /** Asks the running command to stop at its next safe point, or withdraws the request. Any thread may call it. */
    public void setCancelled(boolean stop) {
        cancelled.set(stop);
    }

    public boolean isCancelled() {
        return cancelled.get();
    }

    public Indexes indexes() {
        return indexes;
    }

    public Syncer syncer() {
        return syncer;
    }
}
