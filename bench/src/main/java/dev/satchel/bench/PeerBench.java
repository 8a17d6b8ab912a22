package dev.satchel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.bench.PeerTable.Side;
import dev.satchel.search.SearchIndex;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Satchel beside git, ripgrep, secretlint and qmd; {@code bench/run} starts it. A ratio is Satchel's time divided by the peer's. */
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
    private static final Pattern TWO_WORDS = Pattern.compile("(?<= )\\p{L}{5,} \\p{L}{5,}(?= )");
    private static final int QUERIES = 48;
    private static final int LINKED_FILES = 5_000;

    private final PeerHome home;
    /** Of the rows that take seconds. */
    private final int longRuns;

    private final List<String> queries = new ArrayList<>();

    private PeerBench(PeerHome home) throws IOException {
        this.home = home;
        longRuns = home.pages().size() > 20_000 ? 1 : 3;
        chooseQueries();
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Map<String, String> options = new HashMap<>();
        for (int i = 1; i + 1 < arguments.length; i += 2) {
            options.put(arguments[i], arguments[i + 1]);
        }
        String only = options.remove("--only");
        List<String> parts = only == null ? PARTS : List.of(only.split(",", -1));
        if (arguments.length % 2 == 0
                || !Files.isDirectory(Path.of(arguments[0]))
                || ScratchHome.markdownIn(Path.of(arguments[0])).isEmpty()
                || !PARTS.containsAll(parts)
                || !options.entrySet().stream()
                        .allMatch(o -> o.toString().matches("--(times|files|commits|soak)=[1-9]\\d{0,6}"))) {
            System.err.println(USAGE);
            System.exit(2);
        }
        Path corpus = Path.of(arguments[0]);
        int files = number(options, "--files", ScratchHome.markdownIn(corpus).size() * number(options, "--times", 1));
        int commits = number(options, "--commits", 0);
        int cores = Runtime.getRuntime().availableProcessors();
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        String java = System.getProperty("java.version");
        System.out.printf(Locale.ROOT, "%,d files, %,d further commits. ", files, commits);
        System.out.printf(Locale.ROOT, "Java %s, %d cores, load %.1f.%n", java, cores, load);
        try (PeerHome home = new PeerHome()) {
            home.setUp(corpus, files, commits);
            if (options.containsKey("--soak")) {
                home.run("satchel rebuild");
                try (Resident resident = new Resident(home, true)) {
                    resident.soak(number(options, "--soak", 0));
                }
            } else {
                new PeerBench(home).measure(parts);
            }
        }
    }

    private static int number(Map<String, String> options, String name, int otherwise) {
        return options.containsKey(name) ? Integer.parseInt(options.get(name)) : otherwise;
    }

    /** Two words in a row from random files, so that every tool has a hit. */
    private void chooseQueries() throws IOException {
        Random random = new Random(1);
        for (int tries = 0; tries < 1000 && queries.size() < QUERIES; tries++) {
            Path page = page(random.nextInt(home.pages().size()));
            String text = new String(Files.readAllBytes(page), UTF_8);
            List<String> pairs =
                    TWO_WORDS.matcher(text).results().map(MatchResult::group).toList();
            if (!pairs.isEmpty()) {
                queries.add(pairs.get(random.nextInt(pairs.size())));
            }
        }
        if (queries.isEmpty()) {
            throw new IOException("The corpus has no two words in a row to search for.");
        }
    }

    /** A file of the corpus on the other device, going round again if there are too few. */
    private Path page(int number) {
        return home.resolve("other/" + home.pages().get(number % home.pages().size()));
    }

    /** A side that runs the same line each time. */
    private Side timed(String line) {
        return turn -> home.run(line);
    }

    private void measure(List<String> parts) throws IOException, InterruptedException {
        PeerTable.begin();
        for (String part : PARTS.stream().filter(parts::contains).toList()) {
            switch (part) {
                case "hook" -> hook("cold", "", 5);
                case "index" -> index();
                case "search" -> search();
                case "scan" -> scan();
                case "repl" -> repl();
                case "resident" -> resident();
                case "update" -> update();
                case "links" -> links();
                default -> sync();
            }
        }
    }

    private void hook(String how, String prefix, double target) throws IOException, InterruptedException {
        // The longest deadline, so that a slow hook is measured and not cut short.
        String hook = "cd project && SATCHEL_HOOK_DEADLINE=15 " + prefix + HOOK;
        // Sessions start in a project, which the hook has to identify.
        home.run(
                "[ -d project ] || { git init -q project && git -C project remote add origin git@example.com:me/app; }");
        Side ours = turn -> home.run(hook, BRIEFED);
        PeerTable.row("Start hook, " + how, ours, GIT_SYNC_NAME, timed(GIT_SYNC), 30, target);
    }

    private void index() throws IOException, InterruptedException {
        Side ours = turn -> {
            home.run("rm -rf state/cache");
            return home.run("satchel rebuild --keyword", "The index holds");
        };
        Side qmd = turn -> {
            home.run("rm -rf .cache/qmd .config/qmd");
            return home.run(QMD_INDEX, "Indexed");
        };
        PeerTable.row("Keyword index of everything", ours, "`qmd collection add`", qmd, longRuns, 1 / 3.0);
    }

    private void search() throws IOException, InterruptedException {
        home.run("[ -d .cache/qmd ] || " + QMD_INDEX);
        Side qmd = turn -> home.run("qmd search -n 10 " + query(turn), "qmd://");
        PeerTable.row("Keyword search, cold", turn -> search("", turn), "`qmd search`", qmd, 20, 1);
    }

    private double search(String prefix, int turn) throws IOException, InterruptedException {
        return home.run(prefix + "satchel search --keyword " + query(turn), "memory/archive/");
    }

    private String query(int turn) {
        return "'" + queries.get(turn % queries.size()) + "'";
    }

    private void scan() throws IOException, InterruptedException {
        Files.writeString(
                home.resolve("secretlintrc.json"),
                "{\"rules\": [{\"id\": \"@secretlint/secretlint-rule-preset-recommend\"}]}");
        // Each exits with a code of its own when it finds something.
        Side ours = turn -> home.run("satchel scan other/memory --json || [ $? = 3 ]", "findings");
        Side secretlint = turn -> home.run(
                "secretlint --secretlintrc secretlintrc.json --format json --output found.json 'other/memory/**/*'");
        PeerTable.row("Folder scan", ours, "secretlint", secretlint, longRuns, 1 / 3.0);
    }

    private void repl() throws IOException, InterruptedException {
        CodeSource classes = OneLine.class.getProtectionDomain().getCodeSource();
        String java = "\"$JAVA_HOME/bin/java\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -cp '"
                + classes.getLocation().getPath() + "' " + OneLine.class.getName();
        PeerTable.row("REPL ready for input", turn -> untilPrompt(), "A JVM that prints one line", timed(java), 10, 12);
    }

    private double untilPrompt() throws IOException, InterruptedException {
        ProcessBuilder inTerminal = home.shell("exec script -qfc 'stty cols 100 rows 30; exec satchel' /dev/null");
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
        try (Resident resident = new Resident(home, false)) {
            hook("resident", Resident.ONLY, 0.5);
            resident.awaitRest();
            Side ripgrep = turn -> home.run("rg -ilF " + query(turn) + " store/memory");
            PeerTable.row(
                    "Keyword search, resident", turn -> search(Resident.ONLY, turn), "`rg -ilF`", ripgrep, 40, 0.5);
        }
    }

    /** Both sides run in this process, which is as warm as a resident one. */
    private void update() throws IOException, InterruptedException {
        int edited = Math.min(10, home.pages().size());
        try (SearchIndex index = home.index(home.resolve("warm"))) {
            index.update(Progress.NONE);
            Side update = turn -> {
                for (int n = 0; n < edited; n++) {
                    Files.writeString(page(n), "Line " + turn + ".\n", StandardOpenOption.APPEND);
                }
                home.run("cd other && git commit -qam Edit && git push -q && satchel pull");
                long start = System.nanoTime();
                if (index.update(Progress.NONE).updated() < edited) {
                    throw new IOException("The index missed a pulled file.");
                }
                return Timing.millisSince(start);
            };
            Side full = turn -> {
                long start = System.nanoTime();
                index.rebuild(true, false, Progress.NONE);
                return Timing.millisSince(start);
            };
            String what = "Index update after a pull of 10 files, warm";
            PeerTable.row(what, update, "A full one, warm", full, longRuns + 2, 0.05);
        }
    }

    /** What an unchanged link costs an idle sync. Each side is a new clone with its own remote, so only one has the files. */
    private void links() throws IOException, InterruptedException {
        for (int n = 0; n < LINKED_FILES; n++) {
            Path note = home.resolve("vault/" + n / 100 + "/Note " + n + ".md");
            Files.createDirectories(note.getParent());
            Files.write(note, Files.readAllBytes(page(n)));
            Files.writeString(note, "\nNote " + n + ".\n", StandardOpenOption.APPEND);
        }
        for (String side : List.of("linked", "unlinked")) {
            home.run("git clone -q --bare remote.git " + side + ".git");
            home.run(satchelOf(side) + "init " + side + " --remote " + side + ".git");
        }
        // A page that looks like a secret would be held back, and the sync would not be idle.
        home.run(
                "satchel scan vault --json | grep -o 'Note [0-9]*\\.md' | while read -r name; do rm -f vault/*/\"$name\"; done");
        home.run(satchelOf("linked") + "link vault", "to the store");
        String linked = satchelOf("linked") + "sync";
        String unlinked = satchelOf("unlinked") + "sync";
        String both = linked + " && " + unlinked;
        home.run(both + " && sleep 3 && " + both + " && " + satchelOf("linked") + "drift", "No drift");
        String what = "`sync`, nothing to do, with a link of 5,000 files";
        PeerTable.row(what, timed(linked), "The same without the link and its files", timed(unlinked), 15, 1.5);
    }

    private static String satchelOf(String side) {
        return "SATCHEL_HOME=$HOME/" + side + "-state satchel ";
    }

    /** These have no target. They show how the work grows with the files and the history. */
    private void sync() throws IOException, InterruptedException {
        home.run("satchel sync && " + GIT_SYNC);
        PeerTable.row("`sync`, nothing to do", timed("satchel sync"), GIT_SYNC_NAME, timed(GIT_SYNC), 5, 0);
        Side edit = turn -> home.run("echo " + turn + " >>store/memory/core/me.md && satchel sync");
        Side gitEdit = turn -> home.run(
                "echo " + turn + " >>plain/memory/domain/topic1.md && git -C plain commit -qam Edit && " + GIT_SYNC);
        PeerTable.row("`sync`, one edit each way", edit, "The same, with `git commit`", gitEdit, 5, 0);
        Side log = turn -> home.run("satchel log topic2", "topic2");
        Side gitLog = turn -> home.run("git -C plain log --follow memory/domain/topic2.md", "topic2");
        PeerTable.row("`log` of one memory", log, "`git log --follow`", gitLog, longRuns, 0);

        home.run("satchel sync && git -C other pull -q");
        List<String> moving = home.pages().stream().limit(1000).toList();
        for (String page : moving) {
            Path moved = home.resolve("other/" + page.replaceFirst("archive/", "archive/moved/"));
            Files.createDirectories(moved.getParent());
            Files.move(home.resolve("other/" + page), moved);
        }
        home.run("cd other && git add -A && git commit -qm Move && git push -q");
        String pull = String.format(Locale.ROOT, "`pull` of %,d moved files", moving.size());
        PeerTable.row(pull, timed("satchel pull"), "`git pull`", timed("git -C plain pull -q"), 1, 0);
        Side init = timed("SATCHEL_HOME=$HOME/state2 satchel init store2 --remote remote.git");
        PeerTable.row("`init --remote`", init, "`git clone`", timed("git clone -q --no-local remote.git plain2"), 1, 0);
    }
}
