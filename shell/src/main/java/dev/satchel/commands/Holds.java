package dev.satchel.commands;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.command.ShellWords;
import dev.satchel.console.Style;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Hold;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells the user what the gate kept on this device, and the ways on. */
public final class Holds {
    private static final int MOST_FILES = 20;
    private static final int MOST_FINDINGS = 5;

    private Holds() {}

    public static void report(Call call, List<Hold> holds) {
        Reply reply = call.reply();
        reply.list("held", holds, Holds::json);
        reply.list(
                "findings",
                holds.stream().flatMap(hold -> hold.findings().stream()).toList(),
                Holds::json);
        for (Hold hold : holds.subList(0, Math.min(MOST_FILES, holds.size()))) {
            String start = "Held back " + hold.path() + ": ";
            if (hold.findings().isEmpty()) {
                reply.remark(start + hold.reason() + ".", Style.WARNING);
            }
            for (Finding found : hold.findings().stream().limit(MOST_FINDINGS).toList()) {
                reply.remark(start + found.describe() + ".", Style.WARNING);
                quote(found).ifPresent(line -> reply.remark(line, Style.PLAIN));
            }
            if (!hold.findings().isEmpty()) {
                reply.hint(remedy(hold.findings().get(0)));
            } else if (!hold.id().isEmpty()) {
                reply.hint("`satchel allow " + hold.id() + "` lets it through.");
            }
            reply.needsPerson();
        }
        if (holds.size() > MOST_FILES
                || holds.stream().anyMatch(hold -> hold.findings().size() > MOST_FINDINGS)) {
            reply.hint("There is more: `satchel scan` lists every finding, `satchel status --json` every file.");
        }
    }

    public static void reportApprovals(Call call, List<String> approvals) {
        call.field("approvals", approvals);
        approvals.forEach(change -> call.remark(change, Style.WARNING));
        if (!approvals.isEmpty()) {
            call.hint("This device keeps the stricter rules until you run `satchel approve`.")
                    .needsPerson();
        }
    }

    /** The finding's masked line, indented to stand under its description. */
    public static Optional<String> quote(Finding finding) {
        return finding.excerpt().isEmpty() ? Optional.empty() : Optional.of("  " + finding.excerpt());
    }

    /** The description and the masked line together, for use inside a sentence. */
    public static String describeWithLine(Finding finding) {
        return finding.describe() + (finding.excerpt().isEmpty() ? "" : ": “" + finding.excerpt() + "”");
    }

    public static String remedy(Finding finding) {
        String removal = finding.line() == 0
                ? "Give the file another name"
                : "`satchel redact " + ShellWords.quote(finding.path()) + "` removes it";
        return removal + (finding.id().isEmpty() ? "." : "; `satchel allow " + finding.id() + "` lets it through.");
    }

    public static Map<String, Object> json(Finding finding) {
        return Json.object(
                "path",
                finding.path(),
                "line",
                finding.line(),
                "column",
                finding.column(),
                "rule",
                finding.rule(),
                "preview",
                finding.preview(),
                "id",
                finding.id(),
                "excerpt",
                finding.excerpt());
    }

    private static Map<String, Object> json(Hold hold) {
        return Json.object("path", hold.path(), "reason", hold.reason(), "id", hold.id());
    }
}
