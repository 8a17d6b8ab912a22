package dev.satchel.agents;

import dev.satchel.base.SatchelException;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.plan.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Removes the hooks and instructions of bobusang, an earlier memory tool, from Claude Code's settings. */
public record Claude(Environment environment) {
    private static final String BLOCK_START = "<!-- bobusang:sync:start -->";
    private static final String BLOCK_END = "<!-- bobusang:sync:end -->";

    /** Swaps bobusang's hooks for Satchel's, and removes its instruction to push with plain git. Both pass no gate. */
    public Plan retireBobusang() throws IOException {
        FileEdit settings = FileEdit.read(settings());
        String retired = ClaudeHooks.without(settings.content(), settings().toString(), ClaudeHooks::isBobusangs);
        if (!retired.equals(settings.content())) {
            HookFile hooks = hookFile();
            // Hooks that `connect` installed may have options, which stay.
            Setup plain = new Setup(Agent.CLAUDE, new Launch(environment, null), false, null);
            settings = settings.with(hooks.isInstalled() ? retired : hooks.with(retired, plain));
        }
        FileEdit instructions = FileEdit.read(environment.claudeDirectory().resolve("CLAUDE.md"));
        instructions = instructions.with(withoutBlock(instructions.content(), instructions.file()));
        return Plan.of("retire bobusang's hooks", settings.change(), instructions.change());
    }

    /** The commands of all hooks in the user's settings. */
    public List<String> hookCommands() throws IOException {
        return ClaudeHooks.commands(
                FileEdit.read(settings()).content(), settings().toString());
    }

    public Path settings() {
        return hookFile().file();
    }

    private HookFile hookFile() {
        return HookFile.in(
                environment.claudeDirectory(),
                KnownAgent.CLAUDE.find(KnownAgent.Hooks.class).orElseThrow());
    }

    /** The text of a {@code CLAUDE.md} without bobusang's block. */
    public static String withoutBlock(String text, Path file) {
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
}
