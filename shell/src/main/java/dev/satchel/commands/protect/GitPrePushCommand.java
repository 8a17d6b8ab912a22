package dev.satchel.commands.protect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Holds;
import dev.satchel.console.Style;
import dev.satchel.gate.Hold;
import dev.satchel.protect.PushGuard;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** What a store's pre-push hook runs, with git's list of refs on standard input. */
public final class GitPrePushCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("git-pre-push", "Check a push made with plain git").takes("REMOTE", Values.TEXT);
    }

    @Override
    public void run(Call call) throws IOException {
        byte[] refs = call.pipedInput().orElse(InputStream.nullInputStream()).readAllBytes();
        List<String> lines =
                new String(refs, UTF_8).lines().filter(line -> !line.isBlank()).toList();
        List<Hold> holds = PushGuard.check(call.store(), call.argument(0), lines, call.progress());
        for (Hold hold : holds) {
            call.remark(hold.path() + ": " + hold.reason() + ".", Style.WARNING);
            hold.findings().stream()
                    .findFirst()
                    .flatMap(Holds::quote)
                    .ifPresent(line -> call.remark(line, Style.PLAIN));
        }
        if (!holds.isEmpty()) {
            throw SatchelException.failed(
                    "Satchel stopped this push.", "`satchel sync` sends all that is clean, and keeps the rest here.");
        }
    }
}
