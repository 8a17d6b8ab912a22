package dev.satchel.agents;

import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.plan.Change;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Connects Claude Code, and retires bobusang from it. Each plan is for {@link OutsideFiles}. */
public record Claude(Environment environment) {
    /** Well over the longest deadline that the hook can be given. */
    private static final int TIMEOUT_SECONDS = 20;

    private static final String BLOCK_START = "<!-- bobusang:sync:start -->";
    private static final String BLOCK_END = "<!-- bobusang:sync:end -->";

    /** Installs the start hook. With a store's name or folder, the hook always uses that store. */
    public Plan connect(@Nullable String store) throws IOException {
        return Plan.of("connect claude", edit(settings(), text -> withHook(text, store)));
    }

    public Plan disconnect() throws IOException {
        String source = settings().toString();
        return Plan.of(
                "disconnect claude",
                edit(settings(), text -> ClaudeHooks.without(text, source, ClaudeHooks::isSatchels)));
    }

    /** Swaps bobusang's hooks for Satchel's, and removes its instruction to push with plain git. Both pass no gate. */
    public Plan retireBobusang() throws IOException {
        String source = settings().toString();
        Path instructions = environment.claudeDirectory().resolve("CLAUDE.md");
        return Plan.of(
                "retire bobusang's hooks",
                edit(settings(), text -> {
                    String retired = ClaudeHooks.without(text, source, ClaudeHooks::isBobusangs);
                    return retired.equals(text) ? text : withHook(retired, null);
                }),
                edit(instructions, text -> withoutBlock(text, instructions)));
    }

    /** The commands of all hooks in the user's settings. */
    public List<String> hookCommands() throws IOException {
        byte[] bytes = OutsideFiles.read(settings());
        return bytes == null
                ? List.of()
                : ClaudeHooks.commands(Text.decode(bytes).content(), settings().toString());
    }

    public Path settings() {
        return environment.claudeDirectory().resolve("settings.json");
    }

    private String withHook(String text, @Nullable String store) {
        StringBuilder command = new StringBuilder();
        // The agent may be started without the shell profile that sets these.
        for (String variable : List.of("SATCHEL_HOME", "JAVA_HOME")) {
            environment
                    .get(variable)
                    .ifPresent(value -> command.append(
                            variable + "=" + quoted(environment.path(value).toString()) + " "));
        }
        command.append(quoted(environment.launcher().map(Path::toString).orElse("satchel")))
                .append(" hook session-start");
        command.append(store == null ? "" : " --store " + quoted(store));
        return ClaudeHooks.with(text, settings().toString(), "SessionStart", command.toString(), TIMEOUT_SECONDS);
    }

    private static String withoutBlock(String text, Path file) {
        int start = text.indexOf(BLOCK_START);
        int end = text.indexOf(BLOCK_END, Math.max(0, start));
        if (start >= 0 && end < 0) {
            throw SatchelException.failed(
                    file + " has bobusang's start marker but not its end marker.",
                    "Remove the block by hand, or put " + BLOCK_END + " back. Nothing was changed.");
        }
        return start < 0
                ? text
                : text.substring(0, start)
                        + text.substring(end + BLOCK_END.length()).replaceFirst("^\r?\n", "");
    }

    private static Change edit(Path file, UnaryOperator<String> edit) throws IOException {
        Path real = OutsideFiles.real(file);
        byte[] before = OutsideFiles.read(real);
        Text text = Text.decode(before == null ? new byte[0] : before);
        String edited = edit.apply(text.content());
        if (!edited.equals(text.content()) && before != null && !text.roundTrips(before)) {
            throw SatchelException.failed(
                    "The encoding of " + file + " is in doubt.", "Save it as UTF-8. It was left as it is.");
        }
        return Change.of(real.toString(), before, edited.equals(text.content()) ? before : text.encode(edited));
    }

    private static String quoted(String word) {
        return word.matches("[\\w/.:@%+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
