package dev.satchel.commands.transfer;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.plan.Plan;
import dev.satchel.text.Words;
import dev.satchel.transfer.Backups;
import java.io.IOException;
import java.nio.file.Path;

/** {@code backup restore}. */
public final class BackupRestoreCommand implements Action {
    private static final Option DELETE = Option.flag("delete", "Also delete what was written after the backup");

    @Override
    public Spec spec() {
        return new Spec("backup restore", "Bring the files back as a backup has them")
                .answers("`file`, `restored`")
                .mayTake("BACKUP", Values.FILE)
                .with(DELETE, Option.DRY_RUN)
                .explained("BACKUP is an id from `backup list` or a file; without it, the newest. Newer files stay."
                        + " `undo` takes the restore back.")
                .like("--dry-run", "20260105-093000");
    }

    @Override
    public void run(Call call) throws IOException {
        Backups backups = new Backups(call.store(), call.progress());
        Path file = backups.find(call.optionalArgument(0).orElse("latest"));
        Plan plan = Plans.apply(call, () -> backups.restore(file, call.has(DELETE)));
        call.field("file", file).field("restored", plan.changes().size());
        call.done(
                plan.changes().isEmpty()
                        ? "The store already has all that " + file.getFileName() + " has."
                        : "Restored " + Words.count(plan.changes().size(), "file") + " from " + file.getFileName()
                                + ". `satchel undo` takes that back.");
    }
}
