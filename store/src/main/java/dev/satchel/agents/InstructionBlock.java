package dev.satchel.agents;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitProgram;
import dev.satchel.home.Environment;
import dev.satchel.plan.Change;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.store.Project;
import dev.satchel.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The briefing between two markers in an instruction file, for an agent that has no start hook.
 *
 * @param cap the characters that the agent reads of the whole file
 */
public record InstructionBlock(Path file, int cap) implements Part {
    private static final String START = "<!-- satchel:start -->";
    private static final String END = "<!-- satchel:end -->";
    private static final String NOTICE = "<!-- Satchel rewrites this block at each sync; edits here are lost. -->";
    private static final Pattern MARKER = Pattern.compile("(?m)^[ \t]*<!-- satchel:(start|end) -->[ \t]*(\\R|\\z)");
    private static final int SMALLEST_BRIEFING = 200;

    /** The user's text on both sides of the block. */
    private record Around(String before, String after) {}

    @Override
    public String title() {
        return "briefing in " + file.getFileName();
    }

    @Override
    public String with(String text, Setup setup) throws IOException {
        return with(text, requireNonNull(setup.briefer()));
    }

    @Override
    public String without(String text) {
        String lineEnd = Text.of(text).lineEnd();
        return find(text)
                .map(around -> around.after().isEmpty() && around.before().endsWith(lineEnd + lineEnd)
                        ? around.before().substring(0, around.before().length() - lineEnd.length())
                        : around.before() + around.after())
                .orElse(text);
    }

    /** Whether a text has a block as Satchel writes it, and does not only speak of the markers. */
    public static boolean isWrittenIn(String text) {
        return text.contains(NOTICE) && MARKER.matcher(text).find();
    }

    /** An edited text with the block that {@code original} has, if it has one: at the top if it was there, else last. */
    public String keptIn(String edited, String original) {
        Around around = find(original).orElse(null);
        if (around == null) {
            return edited;
        }
        String block = original.substring(
                around.before().length(), original.length() - around.after().length());
        boolean atTop = around.before().isEmpty() && !around.after().isEmpty();
        return atTop ? block + edited : beforeBlock(edited, Text.of(edited).lineEnd()) + block;
    }

    private static String beforeBlock(String text, String lineEnd) {
        return text.isEmpty() ? "" : text + lineEnd.repeat(text.endsWith(lineEnd) ? 1 : 2);
    }

    /** Why the file must get no briefing, if there is a reason. A damaged block is refused. */
    public Optional<String> obstacle(Environment environment) throws IOException {
        boolean full = room(FileEdit.read(file).content()) < SMALLEST_BRIEFING;
        return repositoryRisk(environment)
                .or(() -> Optional.of(
                                file + " has no room for a briefing within the " + cap + " characters that are read.")
                        .filter(unused -> full));
    }

    /** Brings a block that is there up to date, or takes it out of a file that may no longer have one. It is derived, so the change is not journalled. */
    public void refresh(Environment environment, Setup.Briefer briefer) throws IOException {
        FileEdit edit = FileEdit.read(file);
        if (find(edit.content()).isEmpty()) {
            return;
        }
        Optional<String> obstacle = obstacle(environment);
        Change change = edit.with(obstacle.isPresent() ? without(edit.content()) : with(edit.content(), briefer))
                .change();
        // If the user saved the file meanwhile, the next sync will do.
        if (change.changesNothing() || !Arrays.equals(OutsideFiles.read(edit.file()), change.before())) {
            return;
        } else if (change.after() == null) {
            Files.delete(edit.file());
        } else {
            PrivateFiles.replace(edit.file(), change.after());
        }
        if (obstacle.isPresent()) {
            throw SatchelException.failed(
                    obstacle.get() + " The block was taken out.",
                    "If git has added or committed the file since `connect`, that copy still has the block.");
        }
    }

    private String with(String text, Setup.Briefer briefer) throws IOException {
        int budget = room(text);
        while (true) {
            String edited = framed(text, briefer.brief(budget));
            if (edited.length() <= cap || budget <= SMALLEST_BRIEFING) {
                return edited;
            }
            // Line ends of two characters took more than was planned.
            budget = Math.max(SMALLEST_BRIEFING, budget - (edited.length() - cap));
        }
    }

    private int room(String text) {
        return cap - framed(text, "").length();
    }

    private String framed(String text, String briefing) {
        String lineEnd = Text.of(text).lineEnd();
        Around around = find(text).orElse(new Around(beforeBlock(text, lineEnd), ""));
        // A memory that quotes a marker must not end the block.
        String body = Text.of(briefing).normalized().strip().replace("<!-- satchel:", "<!-- satchel ");
        return around.before()
                + String.join("\n", START, NOTICE, body, END, "").replace("\n", lineEnd)
                + around.after();
    }

    private Optional<Around> find(String text) {
        List<MatchResult> markers = MARKER.matcher(text).results().toList();
        List<String> kinds = markers.stream().map(marker -> marker.group(1)).toList();
        if (kinds.isEmpty()) {
            return Optional.empty();
        } else if (!kinds.equals(List.of("start", "end"))) {
            String problem = !kinds.contains("end")
                    ? "has lost its end marker"
                    : kinds.contains("start") ? "has markers too many or out of order" : "has lost its start marker";
            throw SatchelException.failed(
                    "Satchel's block in " + file + " " + problem + ", so it cannot be told from your own text.",
                    "Remove the block by hand, or put one " + START + " line before it and one " + END
                            + " after it. The file was left as it is.");
        }
        return Optional.of(new Around(
                text.substring(0, markers.get(0).start()),
                text.substring(markers.get(1).end())));
    }

    /** A file that is untracked today leaves with the next {@code git add}, unless git ignores it. */
    private Optional<String> repositoryRisk(Environment environment) throws IOException {
        Path real = OutsideFiles.real(file);
        Path root = Project.at(real).map(Project::root).orElse(null);
        if (root == null) {
            return Optional.empty();
        }
        GitProgram git = new GitProgram(environment, root, Duration.ofSeconds(10));
        String path = root.relativize(real).toString().replace(File.separatorChar, '/');
        if (!git.run(Progress.NONE, Map.of(), "ls-files", "--", ":(literal,icase)" + path)
                .out()
                .isBlank()) {
            return Optional.of("Git tracks " + file + ", so a briefing there would leave with that repository.");
        }
        // Where git cannot tell, the memories stay out.
        return git.run(Progress.NONE, Map.of(), "check-ignore", "-q", "--", "./" + path)
                        .ok()
                ? Optional.empty()
                : Optional.of(file + " is in the git repository " + root
                        + ", which does not ignore it, so a briefing there could be committed.");
    }
}
