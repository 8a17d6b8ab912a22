package dev.satchel.commands;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.Subprocess;
import dev.satchel.memory.Layout;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lets the user write in their own editor, on a private copy that is kept if anything goes wrong afterwards. */
public final class UserEditor {
    private static final Pattern NEEDS_TERMINAL =
            Pattern.compile("(\\S*/)?(n?vim?|vim\\.\\w+|nano|pico|emacs|ed|micro|hx|kak|joe|mcedit|editor)( .*)?");
    private static final boolean WINDOWS = File.separatorChar == '\\';

    /** What is done with the saved bytes. */
    public interface Use {
        void accept(byte[] edited) throws IOException;
    }

    private UserEditor() {}

    public static void edit(Call call, String fileName, byte[] start, Use use) throws IOException {
        String editor = choose(call);
        // Not in the cache, which may be deleted, nor in the work tree, which is synced.
        Path drafts =
                PrivateFiles.createDirectories(call.store().stateDirectory().resolve("drafts"));
        Path folder = Files.createTempDirectory(drafts, "");
        Path draft = folder.resolve(fileName);
        PrivateFiles.create(draft, start, false);
        try {
            run(call, editor, draft);
            if (Files.size(draft) > Math.max(start.length, Layout.MAX_FILE_BYTES)) {
                throw Layout.tooLarge();
            }
            use.accept(Files.readAllBytes(draft));
        } catch (IOException | RuntimeException e) {
            if (Files.exists(draft)
                    && (Files.size(draft) != start.length || !Arrays.equals(start, Files.readAllBytes(draft)))) {
                call.warn("What you wrote is kept in " + draft);
            } else {
                PrivateFiles.deleteTree(folder);
            }
            throw e;
        }
        PrivateFiles.deleteTree(folder);
    }

    /** Without a terminal, an editor that is a script or has its own window still works. */
    private static String choose(Call call) {
        Optional<String> chosen =
                call.environment().get("VISUAL").or(() -> call.environment().get("EDITOR"));
        if (!call.canAsk()
                && chosen.filter(name -> !NEEDS_TERMINAL.matcher(name).matches())
                        .isEmpty()) {
            throw SatchelException.usage("There is no terminal for an editor.", "Give the text with --text.");
        }
        return chosen.orElse(WINDOWS ? "notepad" : "vi");
    }

    private static void run(Call call, String editor, Path draft) throws IOException {
        // As in git, the setting may hold options. The file's name is passed apart, so the shell never reads it.
        List<String> command = WINDOWS
                ? List.of("cmd", "/c", editor + " \"%SATCHEL_DRAFT%\"")
                : List.of("/bin/sh", "-c", editor + " \"$1\"", "editor", draft.toString());
        call.progress().end();
        int code = new Subprocess(command, call.environment().variables())
                .with("SATCHEL_DRAFT", draft.toString())
                .runForUser(call.canAsk());
        // Ctrl-C inside the editor was meant for the editor.
        call.session().setCancelled(false);
        if (code != 0) {
            throw SatchelException.failed(
                    "The editor `" + editor + "` ended with code " + code + ", so nothing was changed.",
                    "Set VISUAL or EDITOR to your editor, or give the text with --text.");
        }
    }
}
