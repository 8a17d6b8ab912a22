package dev.satchel.command;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.console.Console;
import dev.satchel.console.ProgressBar;
import dev.satchel.console.Style;
import dev.satchel.gate.Rules;
import dev.satchel.home.Environment;
import dev.satchel.search.SearchIndex;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.shell.core.InputReader;
import org.springframework.shell.core.command.CommandOption;
import org.springframework.shell.core.command.ParsedInput;

/** One run of a command: what was typed, the store it means, the person if there is one, and the reply. */
public final class Call implements InputReader, AutoCloseable {
    private final Session session;
    private final ParsedInput input;
    private final Reply reply;
    private final ProgressBar progress;
    private @Nullable Store store;
    private UnaryOperator<String> mask = text -> SecretScanner.standard().mask(text);

    /** What is done with a call. */
    public interface Work {
        void run(Call call) throws IOException;
    }

    /** Does work that no command line has asked for, as a command with only these flags would. */
    public static Exit run(Session session, List<Option> flags, Work work) {
        List<CommandOption> options = flags.stream().map(flag -> flag.given("")).toList();
        return run(session, new ParsedInput("", List.of(), options, List.of()), work);
    }

    /** Turns every failure into words, and finishes the reply. */
    static Exit run(Session session, ParsedInput input, Work work) {
        boolean json =
                input.options().stream().anyMatch(given -> Option.JSON.name().equals(given.longName()));
        Reply reply = new Reply(session.console(), json);
        try (Call call = new Call(session, input, reply)) {
            work.run(call);
        } catch (RuntimeException | IOException | LinkageError | VirtualMachineError e) {
            reply.fail(Failures.explain(e, session.environment()));
        }
        reply.finish();
        return reply.exit();
    }

    private Call(Session session, ParsedInput input, Reply reply) {
        this.session = session;
        this.input = input;
        this.reply = reply;
        session.setCancelled(false);
        progress = new ProgressBar(session.console(), session::isCancelled);
    }

    public List<String> arguments() {
        return input.arguments().stream()
                .map(argument -> requireNonNull(argument.value()))
                .toList();
    }

    /** An argument that the spec requires. */
    public String argument(int index) {
        return arguments().get(index);
    }

    public Optional<String> optionalArgument(int index) {
        return arguments().stream().skip(index).findFirst();
    }

    public boolean has(Option option) {
        return !values(option).isEmpty();
    }

    public List<String> values(Option option) {
        return input.options().stream()
                .filter(given -> option.name().equals(given.longName()))
                .map(given -> requireNonNull(given.value()))
                .toList();
    }

    /** The last one given. */
    public Optional<String> value(Option option) {
        return values(option).stream().reduce((first, second) -> second);
    }

    public Optional<Integer> number(Option option, int least) {
        return value(option).map(typed -> {
            if (!typed.matches("\\d{1,9}") || Integer.parseInt(typed) < least) {
                throw SatchelException.usage(
                        option + " must be a whole number, at least " + least + ".",
                        "Give it in digits, such as " + option + " " + least * 10 + ".");
            }
            return Integer.parseInt(typed);
        });
    }

    /** Which of several options that exclude each other was given. */
    public Optional<Option> oneOf(Option... options) {
        List<Option> given = Stream.of(options).filter(this::has).toList();
        if (given.size() > 1) {
            throw SatchelException.usage(
                    given.get(0) + " and " + given.get(1) + " exclude each other.", "Give only one of them.");
        }
        return given.stream().findFirst();
    }

    public boolean isDryRun() {
        return has(Option.DRY_RUN);
    }

    public Reply reply() {
        return reply;
    }

    /** As {@link Reply#say}. This and the next few begin a reply, which the rest of {@link Reply} can go on with. */
    public Reply say(String text) {
        return reply.say(text);
    }

    public Reply say(String text, Style style) {
        return reply.say(text, style);
    }

    public Reply remark(String text, Style style) {
        return reply.remark(text, style);
    }

    public Reply warn(String text) {
        return reply.warn(text);
    }

    public Reply hint(String text) {
        return reply.hint(text);
    }

    public Reply field(String name, Object value) {
        return reply.field(name, value);
    }

    public <T> Reply list(String name, Collection<T> items, Function<T, ?> json) {
        return reply.list(name, items, json);
    }

    /** Says what was done, which in a dry run it was not. */
    public void done(String text) {
        if (!isDryRun()) {
            reply.say(text);
        }
    }

    public Progress progress() {
        return progress;
    }

    public Session session() {
        return session;
    }

    public Console console() {
        return session.console();
    }

    public Environment environment() {
        return session.environment();
    }

    public Stores stores() {
        return new Stores(session.home());
    }

    /** The store that the user named, for this command or for the session. */
    public @Nullable String storeOption() {
        return value(Option.STORE).orElse(session.store());
    }

    public Store store() throws IOException {
        return store != null ? store : adopt(stores().open(storeOption()));
    }

    /** For commands that also work on a device with no store. */
    public @Nullable Store storeIfAny() throws IOException {
        return store != null || stores().choose(storeOption()).isPresent() ? store() : null;
    }

    /** Makes an opened store this call's, to be masked by and closed. */
    public Store adopt(Store opened) throws IOException {
        store = opened;
        Rules rules = new Rules(session.home(), opened);
        mask = text -> rules.scanner().mask(text);
        console().maskWith(mask);
        return opened;
    }

    public SearchIndex index() throws IOException {
        Store opened = store();
        return session.indexes().of(opened, mask);
    }

    /** Standard input, if it is the command's to read and no terminal. */
    public Optional<InputStream> pipedInput() {
        return session.input().filter(stream -> !console().screen().input());
    }

    public boolean canAsk() {
        return session.isAttended() && !reply.isJson();
    }

    /** Yes with {@code --yes}, no where nobody can be asked. */
    public boolean confirm(String question) {
        return has(Option.YES)
                || (canAsk() && readInput(question + " [y/N] ").strip().matches("(?i)y(es)?"));
    }

    @Override
    public String readInput(String question) {
        return ask(
                person -> person.readInput(console().text(question, Style.PLAIN).toString()));
    }

    @Override
    public char[] readPassword(String question) {
        return ask(person -> person.readPassword(question));
    }

    private <T> T ask(Session.Question<T> question) {
        progress.end();
        return session.ask(question).orElseThrow(SatchelException::cancelled);
    }

    @Override
    public void close() {
        progress.end();
        if (store != null) {
            store.close();
        }
    }
}
