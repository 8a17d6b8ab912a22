package dev.satchel.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.ShellWords;
import dev.satchel.commands.Background;
import dev.satchel.home.Environment;
import dev.satchel.internal.io.Subprocess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line for each store in the user's crontab. The table is handled as Latin-1, which keeps every byte. */
record Cron(Environment environment) implements ServiceManager {
    private static final String MARK = " # satchel service";
    /** Vixie cron and its heirs cut a longer command, or refuse it. */
    private static final int LONGEST_COMMAND_BYTES = 990;

    /** Only Satchel's lines are shown: the others may hold passwords. */
    private record Replacement(Program crontab, String table, List<String> edits) implements Steps.Step {
        @Override
        public String command() {
            return "crontab -";
        }

        @Override
        public void run() throws IOException {
            Subprocess.Result result = crontab.run(table.getBytes(ISO_8859_1), "-");
            if (result.exit() != 0) {
                throw Program.failure(command(), result);
            }
        }
    }

    @Override
    public String name() {
        return "cron";
    }

    @Override
    public Program program() {
        return new Program(environment, "crontab");
    }

    @Override
    public Steps install(Job job) throws IOException {
        return replace(job.stores().stream().map(store -> line(job, store)).toList());
    }

    @Override
    public Steps remove() throws IOException {
        return replace(List.of());
    }

    private Steps replace(List<String> wanted) throws IOException {
        List<String> lines = new ArrayList<>(List.of(table().split("(?<=\n)", -1)));
        lines.remove("");
        List<String> present = lines.stream().filter(Cron::isOurs).toList();
        if (present.equals(wanted)) {
            return Steps.none();
        }
        int at = present.isEmpty() ? lines.size() : lines.indexOf(present.get(0));
        if (at > 0 && !lines.get(at - 1).endsWith("\n")) {
            lines.add(at++, "\n");
        }
        lines.removeIf(Cron::isOurs);
        lines.addAll(at, wanted);
        List<String> edits = Stream.concat(
                        present.stream().map(line -> "-" + line),
                        wanted.stream().map(line -> "+" + line))
                .map(line -> new String(line.getBytes(ISO_8859_1), UTF_8).strip())
                .toList();
        return new Steps(List.of(), List.of(), List.of(new Replacement(program(), String.join("", lines), edits)));
    }

    /** A table that cannot be read whole must not be taken for an empty one, and so be overwritten. */
    private String table() throws IOException {
        Subprocess.Result listed = program().run(new byte[0], "-l");
        // The second wording is BusyBox's.
        boolean noTable = listed.err().matches("(?s).*(no crontab for|can't open '[^/']*': No such file).*");
        if (listed.end() != Subprocess.End.EXITED || (listed.exit() != 0 && !noTable)) {
            throw Program.failure("crontab -l", listed);
        }
        return new String(listed.outBytes(), ISO_8859_1);
    }

    private static boolean isOurs(String line) {
        return line.stripTrailing().endsWith(MARK);
    }

    private static String line(Job job, Path store) {
        String variables = job.variables().entrySet().stream()
                .map(variable -> variable.getKey() + "=" + quote(variable.getValue()))
                .collect(Collectors.joining(" "));
        // Cron would mail any output. The mark keeps the sync's news for the next briefing instead.
        byte[] command = (variables + " " + quote(job.launcher().toString()) + " sync " + Background.MARK + " --store "
                        + quote(store.toString()) + " >/dev/null 2>&1" + MARK + "\n")
                .getBytes(UTF_8);
        if (command.length > LONGEST_COMMAND_BYTES) {
            throw SatchelException.failed(
                    "The line for " + store + " would be longer than the 1,000 bytes that cron takes.",
                    "Use shorter paths, or unset variables such as XDG_CONFIG_HOME for this command.");
        }
        return (job.minutes() == 60 ? "0" : "*/" + job.minutes()) + " * * * * " + new String(command, ISO_8859_1);
    }

    /**
     * Cron ends a command at a bare %. Crons differ in what they make of {@code \%} and {@code \\} before the shell
     * sees them, so the first stands outside the quotes and the second never occurs.
     */
    private static String quote(String word) {
        return word.contains("%") || word.contains("\\")
                ? "'" + word.replace("'", "'\"'\"'").replace("\\", "\\''").replace("%", "'\\%'") + "'"
                : ShellWords.quote(word);
    }
}
