package dev.satchel.sync;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.SatchelException;
import dev.satchel.testing.Device;
import dev.satchel.testing.Git;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.FileMode;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.TreeFormatter;
import org.eclipse.jgit.storage.file.FileRepositoryBuilder;
import org.eclipse.jgit.treewalk.CanonicalTreeParser;
import org.junit.jupiter.api.Test;

/** Whatever a remote holds, Satchel reads and writes only inside the store, and goes on syncing. */
class StrangeRemoteTest extends TwoDevices {
    @Test
    void symbolicLinksAreNeitherUnpackedNorTakenForDeleted() throws IOException {
        Path outside = Files.createDirectory(world.directory().resolve("outside"));
        Files.writeString(outside.resolve("private.md"), "Not for the store.\n");
        Git other = world.plainClone("other");
        Files.createSymbolicLink(other.directory().resolve("memory/link.md"), outside.resolve("private.md"));
        Files.createSymbolicLink(other.directory().resolve("memory/team"), outside);
        other.commitAll("links").run("push");

        assertThat(laptop.sync().warnings()).hasSize(2).allMatch(warning -> warning.contains("symbolic link"));
        desktop.write("memory/team/kim.md", "Kim likes tea.\n");
        exchange();

        assertThat(laptop.has("memory/link.md")).isFalse();
        assertThat(laptop.read("memory/team/kim.md")).isEqualTo("Kim likes tea.\n");
        assertThat(outside.toFile().list()).containsExactly("private.md");
        assertThat(world.remote().paths()).contains("memory/link.md");
        assertThat(world.remote().history()).doesNotContain("Not for the store");
    }

    @Test
    void aLocalLinkIsNotFollowedInEitherDirection() throws IOException {
        Path outside = Files.createDirectory(world.directory().resolve("outside"));
        Files.writeString(outside.resolve("private.md"), "Not for the store.\n");
        Files.createSymbolicLink(desktop.file("memory/team"), outside);
        laptop.write("memory/team/kim.md", "Kim likes tea.\n").sync();

        assertThat(desktop.sync().warnings()).anyMatch(warning -> warning.contains("memory/team/kim.md"));
        desktop.sync();
        assertThat(outside.toFile().list()).containsExactly("private.md");
        assertThat(world.remote().paths()).contains("memory/team/kim.md");
        assertThat(world.remote().history()).doesNotContain("Not for the store");

        desktop.delete("memory/team").sync();
        assertThat(world.remote().paths()).contains("memory/team/kim.md");
        assertThat(desktop.read("memory/team/kim.md")).isEqualTo("Kim likes tea.\n");
    }

    @Test
    void pathsThatLeadOutOrIntoGitAreLeftInGit() throws IOException {
        List<String> names = List.of("..", ".", ".git", ".GIT", "git~1", ".git ", "../up", "/root", "x".repeat(300));
        addFoldersToRemote(names);

        assertThat(laptop.sync().warnings()).hasSameSizeAs(names);
        laptop.write("notes/a.md", "Still syncs.\n");
        desktop.write("notes/b.md", "And merges.\n");
        assertThat(exchange().outcome()).isEqualTo(new SyncOutcome.Synced());
        Device phone = world.join("phone");

        assertThat(phone.read("notes/b.md")).isEqualTo("And merges.\n");
        try (var files = Files.walk(world.directory())) {
            assertThat(files).noneMatch(file -> file.endsWith("planted.md"));
        }
    }

    @Test
    void oddButHarmlessNamesAreUnpackedAndCanBeEdited() throws IOException {
        List<String> names = List.of("caf\u00e9", "new\nline", "-rf", "a\\b", "*");
        addFoldersToRemote(names);
        exchange();

        for (String name : names) {
            laptop.append(name + "/planted.md", "Edited.\n");
        }
        exchange();

        assertThat(desktop.files().values())
                .filteredOn("Planted.\nEdited.\n"::equals)
                .hasSameSizeAs(names);
        assertThat(world.remote().paths())
                .filteredOn(path -> path.endsWith("planted.md"))
                .hasSameSizeAs(names);
        assertThat(world.remote().run("fsck", "--no-progress")).isEmpty();
    }

    @Test
    void aStoreOfALaterFormatIsNotTouched() throws IOException {
        world.plainClone("other")
                .write("satchel.json", "{\"format\": 2}")
                .commitAll("upgrade")
                .run("push");

        assertThatThrownBy(laptop::sync).isInstanceOf(SatchelException.class).hasMessageContaining("format 2");
        assertThat(laptop.read("satchel.json")).contains("1");
    }

    /** Writes the tree by hand, since git would refuse to. Names are in Latin-1, so an accent is not valid UTF-8. */
    private void addFoldersToRemote(List<String> names) throws IOException {
        record Entry(String name, FileMode mode, ObjectId id) {}
        try (Repository remote =
                        FileRepositoryBuilder.create(world.remote().directory().toFile());
                ObjectInserter objects = remote.newObjectInserter()) {
            TreeFormatter folder = new TreeFormatter();
            folder.append(
                    "planted.md",
                    FileMode.REGULAR_FILE,
                    objects.insert(Constants.OBJ_BLOB, "Planted.\n".getBytes(UTF_8)));
            List<Entry> entries = new ArrayList<>();
            for (String name : names) {
                entries.add(new Entry(name, FileMode.TREE, objects.insert(folder)));
            }
            var old = new CanonicalTreeParser(null, objects.newReader(), remote.resolve("HEAD^{tree}"));
            for (; !old.eof(); old.next(1)) {
                entries.add(new Entry(old.getEntryPathString(), old.getEntryFileMode(), old.getEntryObjectId()));
            }
            entries.sort(
                    Comparator.comparing(entry -> entry.name() + (entry.mode().equals(FileMode.TREE) ? "/" : "")));
            TreeFormatter root = new TreeFormatter();
            entries.forEach(entry -> root.append(entry.name().getBytes(ISO_8859_1), entry.mode(), entry.id()));
            String commit = world.remote()
                    .run(
                            "commit-tree",
                            "-p",
                            "HEAD",
                            "-m",
                            "strange",
                            objects.insert(root).name());
            world.remote().run("update-ref", "HEAD", commit);
        }
    }
}
