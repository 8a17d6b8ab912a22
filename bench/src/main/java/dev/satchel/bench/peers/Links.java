package dev.satchel.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** What an unchanged link costs an idle sync. */
final class Links {
    private static final int FILES = 5_000;

    private Links() {}

    /** Two new clones of the store, each with a remote of its own, so that only one ever has the linked files. */
    static void measure(World world) throws IOException, InterruptedException {
        for (int n = 0; n < FILES; n++) {
            Path note = world.resolve("vault/" + n / 100 + "/Note " + n + ".md");
            Files.createDirectories(note.getParent());
            Path page =
                    world.resolve("other/" + world.pages().get(n % world.pages().size()));
            Files.write(note, Files.readAllBytes(page));
            Files.writeString(note, "\nNote " + n + ".\n", StandardOpenOption.APPEND);
        }
        for (String side : List.of("linked", "unlinked")) {
            world.run("git clone -q --bare remote.git " + side + ".git && " + satchel(side) + "init " + side
                    + " --remote " + side + ".git");
        }
        // A page that looks like a secret would be held back, and the sync would not be idle.
        world.run(
                "satchel scan vault --json | grep -o 'Note [0-9]*\\.md' | while read -r name; do rm -f vault/*/\"$name\"; done");
        world.run(satchel("linked") + "link vault", "to the store");
        String both = satchel("linked") + "sync && " + satchel("unlinked") + "sync";
        world.run(both + " && sleep 3 && " + both + " && " + satchel("linked") + "drift", "No drift");
        Table.row(
                "`sync`, nothing to do, with a link of 5,000 files",
                turn -> world.run(satchel("linked") + "sync"),
                "The same without the link and its files",
                turn -> world.run(satchel("unlinked") + "sync"),
                15,
                1.5);
    }

    private static String satchel(String side) {
        return "SATCHEL_HOME=$HOME/" + side + "-state satchel ";
    }
}
