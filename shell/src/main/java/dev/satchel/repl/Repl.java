package dev.satchel.repl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.command.Dispatcher;
import dev.satchel.command.Session;
import dev.satchel.command.ShellWords;
import dev.satchel.command.Version;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.files.PrivateFiles;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.AttributedString;
import org.jline.utils.InfoCmp;
import org.springframework.shell.jline.CommandHighlighter;
import org.springframework.shell.jline.JLineInputReader;

/** The interactive shell. */
public record Repl(Dispatcher dispatcher, Session session, List<String> options) {
    static final List<String> EXITS = List.of("exit", "quit");
    private static final String REDRAW_PROMPT = "satchel-redraw-prompt";

    public int run() throws IOException {
        Prompt prompt = new Prompt(session);
        prompt.refresh();
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                // Looking for the providers that are not here takes as long as starting the one that is.
                .ffm(false)
                .jansi(false)
                .jna(false)
                .dumb(true)
                .encoding(UTF_8)
                .build()) {
            // While a line is being typed, JLine takes the signal itself.
            terminal.handle(Terminal.Signal.INT, signal -> session.setCancelled(true));
            session.attend(new JLineInputReader(LineReaderBuilder.builder()
                    .terminal(terminal)
                    .variable(LineReader.DISABLE_HISTORY, true)
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .build()));
            session.console().resize(terminal.getWidth());
            LineReader reader = reader(terminal);
            session.console()
                    .print(
                            Style.STRONG.of("Satchel " + Version.current()),
                            Style.FAINT.of("  `help` lists the commands, Tab completes, Ctrl-D leaves."));
            offerStore(prompt);
            while (true) {
                List<String> words;
                try {
                    words = ShellWords.command(readLine(reader, prompt)).orElse(List.of());
                } catch (UserInterruptException clearedLine) {
                    continue;
                } catch (EndOfFileException left) {
                    return 0;
                }
                session.console().resize(terminal.getWidth());
                if (isExit(words)) {
                    return 0;
                } else if (words.equals(List.of("clear"))) {
                    terminal.puts(InfoCmp.Capability.clear_screen);
                    terminal.flush();
                } else if (!words.isEmpty()) {
                    // Hints name commands with `satchel` in front, and people paste them.
                    dispatch(words.subList(words.get(0).equals("satchel") ? 1 : 0, words.size()));
                }
                prompt.refresh();
            }
        }
    }

    static boolean isExit(List<String> words) {
        return words.size() == 1 && EXITS.contains(words.get(0));
    }

    private String readLine(LineReader reader, Prompt prompt) {
        AttributedString first = prompt.getPrompt();
        AtomicReference<String> late = new AtomicReference<>();
        reader.getWidgets().put(REDRAW_PROMPT, () -> {
            ((LineReaderImpl) reader).setPrompt(late.get());
            reader.callWidget(LineReader.REDISPLAY);
            return true;
        });
        // A widget runs under the reader's lock, and only while it reads. So one starts the wait, and another draws.
        reader.getWidgets().put(LineReader.CALLBACK_INIT, () -> {
            prompt.whenCounted(whole -> {
                if (!whole.equals(first)) {
                    late.set(rendered(whole, reader));
                    reader.callWidget(REDRAW_PROMPT);
                }
            });
            return true;
        });
        return reader.readLine(rendered(first, reader));
    }

    private String rendered(AttributedString text, LineReader reader) {
        return session.console().screen().colour() ? text.toAnsi(reader.getTerminal()) : text.toString();
    }

    private void dispatch(List<String> words) {
        dispatcher.run(Stream.concat(options.stream(), words.stream()).toList());
    }

    private LineReader reader(Terminal terminal) throws IOException {
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("satchel")
                .parser(new LineParser())
                .completer(new Completion(dispatcher, session))
                .history(new HistoryWithoutSecrets(session.console()))
                .variable(
                        LineReader.HISTORY_FILE,
                        PrivateFiles.createDirectories(session.home().root()).resolve("history"))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "… ")
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.INSERT_TAB, false);
        if (session.console().screen().colour()) {
            builder.highlighter(new CommandHighlighter(dispatcher.registry()));
        }
        return builder.build();
    }

    private void offerStore(Prompt prompt) throws IOException {
        Stores stores = new Stores(session.home());
        if (session.store() != null
                || session.environment().get("SATCHEL_STORE").isPresent()
                || !stores.all().isEmpty()) {
            return;
        }
        new FirstRun(session, dispatcher).run();
        prompt.refresh();
    }

    /** A line with a secret is run, but not written to the history file. */
    private static final class HistoryWithoutSecrets extends DefaultHistory {
        private final Console console;

        HistoryWithoutSecrets(Console console) {
            this.console = console;
        }

        @Override
        public void add(Instant time, String line) {
            if (console.mask(line).equals(line)) {
                super.add(time, line);
            }
        }
    }
}
