package dev.satchel.commands.transfer;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Holds;
import dev.satchel.commands.Plans;
import dev.satchel.commands.Skips;
import dev.satchel.gate.Finding;
import dev.satchel.text.Words;
import dev.satchel.transfer.Backups;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** {@code backup create}, and {@code backup} alone, which takes no argument so that a mistyped `list` makes no file. */
public record BackupCommand(String name) implements Action {
    @Override
    public Spec spec() {
        boolean bare = name.equals("backup");
        Spec spec = new Spec(
                        name, bare ? "As `backup create`" : "Pack the store's files into a tar.gz, without credentials")
                .answers("`id`, `file`, `files`, `pruned`")
                .with(Choices.OUTPUT, Option.DRY_RUN)
                .explained("Backups are kept on this device for 30 days, and the last 10 for good. Secrets are replaced"
                        + " by markers, and encrypted folders stay encrypted. See `backup list` and `backup restore`.")
                .like("--output /mnt/usb");
        return bare ? spec : spec.mayTake("FILE", Values.FILE);
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<String> typed = Choices.output(call);
        Path place = typed.map(call.environment()::path).orElse(null);
        if (place != null && typed.orElseThrow().endsWith("/") && !Files.isDirectory(place)) {
            throw SatchelException.failed("There is no folder " + place + ".", "Make it, or name another place.");
        }
        if (place != null
                && Files.isRegularFile(place)
                && Files.size(place) > 0
                && !Plans.agreed(call, "Replace " + place + "?")) {
            throw SatchelException.failed(place + " exists.", "Name another file, or add `--yes` to replace it.");
        }
        Backups.Created created = new Backups(call.store(), call.progress()).create(place, call.isDryRun());
        List<String> pruned = created.pruned().stream().map(Backups.Backup::id).toList();
        call.field("id", String.valueOf(created.file().getFileName()).replaceFirst("\\.tar\\.gz$", ""))
                .field("file", created.file())
                .field("path", created.file())
                .field("files", created.files())
                .field("pruned", pruned);
        String what = Words.count(created.files(), "file") + " into " + created.file();
        String old = Words.count(pruned.size(), "backup") + " older than 30 days";
        if (!Plans.onlyShows(call, "pack " + what + (pruned.isEmpty() ? "" : ", and delete " + old))) {
            call.done("Packed " + what + "." + (pruned.isEmpty() ? "" : " Deleted " + old + "."));
        }
        Skips.report(call, created.skipped());
        Holds.report(call, created.holds());
        call.list("redacted", created.redacted(), Holds::json);
        if (!created.redacted().isEmpty()) {
            List<String> paths =
                    created.redacted().stream().map(Finding::path).distinct().toList();
            call.warn("The backup has a marker in place of each secret in " + Words.some(paths, 5) + ".")
                    .hint(Holds.remedy(created.redacted().get(0)))
                    .needsPerson();
        }
    }
}
