package dev.satchel.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.bench.search.Scratch;
import dev.satchel.bench.search.Timing;
import dev.satchel.files.Folder;
import dev.satchel.memory.Memories;
import dev.satchel.search.SearchIndex;
import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The table of docs/benchmarks.md. Every ratio is Satchel's time divided by the peer's. */
public final class PeerBench {
    private static final List<String> PARTS =
            List.of("hook", "index", "search", "scan", "repl", "resident", "update", "links", "sync");
    private static final String USAGE = """
            Usage: bench/run CORPUS [OPTIONS]    CORPUS is a folder of markdown.
              --times N      N copies of the corpus
              --files N      So many files, going round the corpus as needed
              --commits N    So many commits of history
              --only A,B     Some of: %s
              --soak N       Instead: the resident process with vectors, idle and over N requests""".formatted(String.join(", ", PARTS));

    private static final String GIT_SYNC = "cd plain && git add -A && git pull -q --rebase && git push -q";
    private static final String GIT_SYNC_NAME = "`git add -A; git pull --rebase; git push`";
    private static final String HOOK = "satchel hook session-start <../input";
    private static final String BRIEFED = "Prefers small commits.";
    private static final String QMD_INDEX = "qmd collection add store/memory --name memory";

    private final World world;
    /** Of the rows that take seconds. */
    private final int longRuns;

    private final List<String> queries;

    private PeerBench(World world) throws IOException {
        this.world = world;
        longRuns = world.pages().size() > 20_000 ? 1 : 3;
        queries = Queries.from(world);
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i + 1 < arguments.length; i += 2) {
            options.put(arguments[i], arguments[i + 1]);
        }
        List<String> parts =
                List.of(options.getOrDefault("--only", String.join(",", PARTS)).split(",", -1));
        options.remove("--only");
        if (arguments.length % 2 == 0
                || !Files.isDirectory(Path.of(arguments[0]))
                || Scratch.pages(Path.of(arguments[0])).isEmpty()
                || !PARTS.containsAll(parts)
                || !options.entrySet().stream()
                        .allMatch(o -> o.toString().matches("--(times|files|commits|soak)=[1-9]\\d{0,6}"))) {
            System.err.println(USAGE);
            System.exit(2);
        }
        Path corpus = Path.of(arguments[0]);
        int files = number(options, "--files", Scratch.pages(corpus).size() * number(options, "--times", 1));
        int commits = number(options, "--commits", 0);
        System.out.printf(
                Locale.ROOT,
                "%,d files, %,d further commits. Java %s, %d cores, load %.1f.%n",
                files,
                commits,
                System.getProperty("java.version"),
                Runtime.getRuntime().availableProcessors(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
        try (World world = new World()) {
            world.fill(corpus, files, commits);
            if (options.containsKey("--soak")) {
                world.run("satchel rebuild");
                try (Resident resident = new Resident(world, true)) {
                    resident.soak(number(options, "--soak", 0));
                }
            } else {
                new PeerBench(world).measure(parts);
            }
        }
    }

    private static int number(Map<String, String> options, String name, int otherwise) {
        return options.containsKey(name) ? Integer.parseInt(options.get(name)) : otherwise;
    }

    private void measure(List<String> parts) throws IOException, InterruptedException {
        Table.begin();
        for (String part : PARTS.stream().filter(parts::contains).toList()) {
            switch (part) {
                case "hook" -> hook("cold", "", 5);
                case "index" -> index();
                case "search" -> search();
                case "scan" -> scan();
                case "repl" -> repl();
                case "resident" -> resident();
                case "update" -> update();
                case "links" -> Links.measure(world);
                default -> sync();
            }
        }
    }

    private void hook(String how, String prefix, double target) throws IOException, InterruptedException {
        // The longest deadline, so that a slow hook is measured and not cut short.
        String hook = "cd project && SATCHEL_HOOK_DEADLINE=15 " + prefix + HOOK;
        // Sessions start in a project, which the hook has to identify.
        world.run(
                "[ -d project ] || { git init -q project && git -C project remote add origin git@example.com:me/app; }");
        Table.row(
                "Start hook, " + how,
                turn -> world.run(hook, BRIEFED),
                GIT_SYNC_NAME,
                turn -> world.run(GIT_SYNC),
                30,
                target);
    }

    private void index() throws IOException, InterruptedException {
        Table.Side ours = turn -> {
            world.run("rm -rf state/cache");
            return world.run("satchel rebuild --keyword", "The index holds");
        };
        Table.Side qmd = turn -> {
            world.run("rm -rf .cache/qmd .config/qmd");
            return world.run(QMD_INDEX, "Indexed");
        };
        Table.row("Keyword index of everything", ours, "`qmd collection add`", qmd, longRuns, 1 / 3.0);
    }

    private void search() throws IOException, InterruptedException {
        world.run("[ -d .cache/qmd ] || " + QMD_INDEX);
        Table.Side qmd = turn -> world.run("qmd search -n 10 " + query(turn), "qmd://");
        Table.row("Keyword search, cold", turn -> search("", turn), "`qmd search`", qmd, 20, 1);
    }

    private double search(String prefix, int turn) throws IOException, InterruptedException {
        return world.run(prefix + "satchel search --keyword " + query(turn), "memory/archive/");
    }

    private String query(int turn) {
        return "'" + queries.get(turn % queries.size()) + "'";
    }

    private void scan() throws IOException, InterruptedException {
        Files.writeString(
                world.resolve("secretlintrc.json"),
                "{\"rules\": [{\"id\": \"@secretlint/secretlint-rule-preset-recommend\"}]}");
        // Each exits with a code of its own when it finds something.
        Table.Side ours = turn -> world.run("satchel scan other/memory --json || [ $? = 3 ]", "findings");
        Table.Side secretlint = turn -> world.run(
                "secretlint --secretlintrc secretlintrc.json --format json --output found.json 'other/memory/**/*'");
        Table.row("Folder scan", ours, "secretlint", secretlint, longRuns, 1 / 3.0);
    }

    private void repl() throws IOException, InterruptedException {
        String classes = OneLine.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        String java = "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -cp '"
                + classes + "' " + OneLine.class.getName();
        Table.row(
                "REPL ready for input",
                turn -> untilPrompt(),
                "A JVM that prints one line",
                turn -> world.run(java),
                10,
                12);
    }

    private double untilPrompt() throws IOException, InterruptedException {
        ProcessBuilder inTerminal = world.shell("exec script -qfc 'stty cols 100 rows 30; exec satchel' /dev/null");
        long start = System.nanoTime();
        Process process = inTerminal.start();
        try (InputStream screen = process.getInputStream()) {
            StringBuilder shown = new StringBuilder();
            while (shown.indexOf("> ") < 0) {
                int next = screen.read();
                if (next < 0) {
                    throw new IOException("The REPL showed no prompt: " + shown);
                }
                shown.append((char) next);
            }
            double millis = Timing.millisSince(start);
            process.getOutputStream().write("exit\r".getBytes(UTF_8));
            process.getOutputStream().flush();
            screen.readAllBytes();
            process.waitFor();
            return millis;
        }
    }

    private void resident() throws IOException, InterruptedException {
        try (Resident resident = new Resident(world, false)) {
            hook("resident", Resident.ONLY, 0.5);
            resident.awaitRest();
            Table.Side ripgrep = turn -> world.run("rg -ilF " + query(turn) + " store/memory");
            Table.row("Keyword search, resident", turn -> search(Resident.ONLY, turn), "`rg -ilF`", ripgrep, 40, 0.5);
        }
    }

    /** Both sides run in this process, which is as warm as a resident one. */
    private void update() throws IOException, InterruptedException {
        Memories memories = new Memories(new Folder(world.resolve("store")));
        try (SearchIndex index = SearchIndex.open(memories, world.resolve("warm"), SecretScanner.standard()::mask)) {
            index.update(Progress.NONE);
            Table.Side update = turn -> {
                for (String page : world.pages().stream().limit(10).toList()) {
                    Files.writeString(
                            world.resolve("other/" + page), "Line " + turn + ".\n", StandardOpenOption.APPEND);
                }
                world.run("cd other && git commit -qam Edit && git push -q && satchel pull");
                long start = System.nanoTime();
                if (index.update(Progress.NONE).updated()
                        < Math.min(10, world.pages().size())) {
                    throw new IOException("The index missed a pulled file.");
                }
                return Timing.millisSince(start);
            };
            Table.Side full = turn -> {
                long start = System.nanoTime();
                index.rebuild(true, false, Progress.NONE);
                return Timing.millisSince(start);
            };
            Table.row(
                    "Index update after a pull of 10 files, warm",
                    update,
                    "A full one, warm",
                    full,
                    longRuns + 2,
                    0.05);
        }
    }

    /** These have no target. They show how the work grows with the files and the history. */
    private void sync() throws IOException, InterruptedException {
        world.run("satchel sync && " + GIT_SYNC);
        Table.row(
                "`sync`, nothing to do",
                turn -> world.run("satchel sync"),
                GIT_SYNC_NAME,
                turn -> world.run(GIT_SYNC),
                5,
                0);
        Table.row(
                "`sync`, one edit each way",
                turn -> world.run("echo " + turn + " >>store/memory/core/me.md && satchel sync"),
                "The same, with `git commit`",
                turn -> world.run("echo " + turn
                        + " >>plain/memory/domain/topic1.md && git -C plain commit -qam Edit && " + GIT_SYNC),
                5,
                0);
        Table.row(
                "`log` of one memory",
                turn -> world.run("satchel log topic2", "topic2"),
                "`git log --follow`",
                turn -> world.run("git -C plain log --follow memory/domain/topic2.md", "topic2"),
                longRuns,
                0);

        world.run("satchel sync && git -C other pull -q");
        List<String> moving = world.pages().stream().limit(1000).toList();
        for (String page : moving) {
            Path moved = world.resolve("other/" + page.replaceFirst("archive/", "archive/moved/"));
            Files.createDirectories(moved.getParent());
            Files.move(world.resolve("other/" + page), moved);
        }
        world.run("cd other && git add -A && git commit -qm Move && git push -q");
        Table.row(
                String.format(Locale.ROOT, "`pull` of %,d moved files", moving.size()),
                turn -> world.run("satchel pull"),
                "`git pull`",
                turn -> world.run("git -C plain pull -q"),
                1,
                0);
        Table.row(
                "`init --remote`",
                turn -> world.run("SATCHEL_HOME=$HOME/state2 satchel init store2 --remote remote.git"),
                "`git clone`",
                turn -> world.run("git clone -q --no-local remote.git plain2"),
                1,
                0);
    }
}
