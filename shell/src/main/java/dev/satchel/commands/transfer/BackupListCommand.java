package dev.satchel.commands.transfer;

import dev.satchel.base.Json;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Spec;
import dev.satchel.console.Table;
import dev.satchel.console.Times;
import dev.satchel.transfer.Backups;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code backup list}. */
public final class BackupListCommand implements Action {
    @Override
    public Spec spec() {
        return new Spec("backup list", "List the backups")
                .answers("`backups[]{id,file,time,size}`")
                .like("--store work");
    }

    @Override
    public void run(Call call) throws IOException {
        List<Backups.Backup> backups = new Backups(call.store(), call.progress()).list();
        Table table = new Table("Backup", "Made", "Size", "File");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Backups.Backup backup : backups) {
            table.row(
                    backup.id(),
                    Times.local(backup.time()),
                    (backup.size() + 1023) / 1024 + " kB",
                    backup.file().toString());
            json.add(Json.object(
                    "id",
                    backup.id(),
                    "file",
                    backup.file(),
                    "path",
                    backup.file(),
                    "time",
                    backup.time(),
                    "size",
                    backup.size()));
        }
        call.field("backups", json);
        if (backups.isEmpty()) {
            call.say("No backups yet. `satchel backup` makes one.");
        } else {
            call.reply().table(table);
        }
    }
}
