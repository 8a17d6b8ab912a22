package dev.satchel.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A temporary home with a remote and three clones: Satchel's {@code store}, git's {@code plain}, and {@code other},
 * which plays a second device. The corpus is in the archive, beside one core and 50 domain memories.
 */
final class PeerHome extends ScratchHome {
    private final List<String> pages = new ArrayList<>();

    PeerHome() throws IOException {}

    /** Goes round the corpus again if it has too few files. Each further commit edits one of them. */
    void setUp(Path corpus, int files, int commits) throws IOException, InterruptedException {
        String gitConfig = "[user]\nname = Bench\nemail = bench@localhost\n[gc]\nautoDetach = false\n";
        Files.writeString(resolve(".gitconfig"), gitConfig);
        Files.writeString(resolve("input"), "{}");
        StringBuilder script = new StringBuilder("init store --remote remote.git\n");
        script.append("add me --tier core --text 'Prefers small commits.'\n");
        for (int n = 0; n < 50; n++) {
            script.append("add topic" + n + " --description 'On topic " + n + "' --text 'Fact " + n + "'\n");
        }
        Files.writeString(resolve("script"), script + "sync\n");
        run("git init -q --bare -b main remote.git && satchel <script");
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(resolve("history")))) {
            writeHistory(out, corpus, files, commits);
        }
        run("git -C remote.git fast-import --quiet <history && git -C remote.git gc -q");
        run("git clone -q --no-local remote.git plain && git clone -q remote.git other && satchel sync");
        // Until a file is two seconds old, neither git nor Satchel trusts its date.
        run("sleep 3 && git -C plain status && satchel sync && satchel rebuild --keyword");
    }

    private void writeHistory(OutputStream out, Path corpus, int files, int commits) throws IOException {
        List<FileStat> sources = ScratchHome.markdownIn(corpus);
        long start = Instant.now().getEpochSecond() - commits;
        Random random = new Random(1);
        for (int commit = 0; commit <= commits; commit++) {
            out.write(("commit refs/heads/main\ncommitter Bench <bench@localhost> " + (start + commit)
                            + " +0000\ndata 5\nEdit\n" + (commit == 0 ? "from refs/heads/main^0\n" : ""))
                    .getBytes(UTF_8));
            for (int i = 0; i < (commit == 0 ? files : 1); i++) {
                int page = commit == 0 ? i : random.nextInt(files);
                String source = sources.get(page % sources.size()).path();
                int round = page / sources.size();
                if (commit == 0) {
                    pages.add("memory/archive/" + round + "/" + source);
                }
                // No two files are alike, or git and qmd would store them once.
                byte[] ending =
                        (round + commit == 0 ? "" : "\nCopy " + round + ", edit " + commit + ".\n").getBytes(UTF_8);
                byte[] text = Files.readAllBytes(corpus.resolve(source));
                String quoted = pages.get(page).replace("\\", "\\\\").replace("\"", "\\\"");
                out.write(("M 100644 inline \"" + quoted + "\"\ndata " + (text.length + ending.length) + "\n")
                        .getBytes(UTF_8));
                out.write(text);
                out.write(ending);
            }
        }
    }

    /** The corpus's paths in a clone. */
    List<String> pages() {
        return pages;
    }

    /** A line for the shell, with Satchel and the peers on its path. */
    ProcessBuilder shell(String line) throws IOException {
        List<String> path = new ArrayList<>(List.of(LAUNCHER.resolveSibling("").toString()));
        Path modules = Path.of(System.getProperty("peers"), "node_modules");
        PrivateFiles.children(modules).stream()
                .filter(module -> module.getFileName().toString().startsWith("node-linux-"))
                .forEach(node -> path.add(node.resolve("bin").toString()));
        path.addAll(List.of(modules.resolve(".bin").toString(), System.getenv("PATH")));
        ProcessBuilder builder =
                program("/bin/sh", "-c", line).directory(resolve("").toFile());
        builder.environment().put("PATH", String.join(File.pathSeparator, path));
        builder.environment().put("SATCHEL_NO_BACKGROUND", "1");
        return builder.redirectErrorStream(true);
    }

    /** Runs a line that must succeed, and returns its milliseconds. */
    double run(String line) throws IOException, InterruptedException {
        return run(line, "");
    }

    /** The same for a line that must also print something, so that no wrong answer is timed. */
    double run(String line, String expected) throws IOException, InterruptedException {
        ProcessBuilder builder = shell(line).redirectInput(new File("/dev/null"));
        long start = System.nanoTime();
        String output = Timing.outputOf(builder);
        double millis = Timing.millisSince(start);
        if (!output.contains(expected)) {
            throw new IOException("`" + line + "` did not print `" + expected + "`, but:\n" + output);
        }
        return millis;
    }
}
