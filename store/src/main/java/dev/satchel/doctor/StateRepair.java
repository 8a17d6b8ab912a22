package dev.satchel.doctor;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.KeyRing;
import dev.satchel.internal.io.SpareCopy;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Transaction;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Mends a store's local state that is not JSON: the pinned encryption rules, keys, an interrupted write, the journal. */
record StateRepair(Store store) implements Repair {
    @Override
    public List<String> find() throws IOException {
        List<String> problems = new ArrayList<>();
        if (pins().ifOriginalIsCut() != null) {
            problems.add(pins().original() + ", which says what is encrypted, is missing or cut short.");
        }
        Transaction.damagedWrite(store)
                .ifPresent(folder -> problems.add("The record of an interrupted write is damaged."));
        for (Path file : damagedKeys()) {
            problems.add("The key " + file + " is damaged.");
        }
        journal().damagedFiles().forEach(file -> problems.add(file + " belongs to a damaged entry of the journal."));
        return problems;
    }

    @Override
    public List<String> mend(DamagedFiles kept) throws IOException {
        List<String> losses = new ArrayList<>();
        byte[] pinned = pins().ifOriginalIsCut();
        if (pinned != null) {
            kept.copy(pins().original());
            PrivateFiles.replace(pins().original(), pinned);
        }
        Optional<Path> write = Transaction.damagedWrite(store);
        if (write.isPresent()) {
            kept.move(write.get());
            losses.add("The interrupted write was given up. A pull comes again by itself; repeat any other command.");
        }
        for (Path key : damagedKeys()) {
            kept.move(key);
            losses.add("Encrypted folders do not sync until `satchel key import FILE` brings the key back.");
        }
        List<Path> entries = journal().damagedFiles();
        for (Path file : entries) {
            kept.move(file);
        }
        if (!entries.isEmpty()) {
            losses.add("`satchel undo` passes over the damaged operations; it still takes their commits.");
        }
        return losses;
    }

    private List<Path> damagedKeys() throws IOException {
        List<Path> damaged = new ArrayList<>();
        for (Path file : PrivateFiles.children(store.gitDirectory().resolve("git-crypt/keys"))) {
            try {
                new KeyRing(store.gitDirectory()).find(file.getFileName().toString());
            } catch (SatchelException e) {
                damaged.add(file);
            }
        }
        return damaged;
    }

    /** Unlike {@link Journal#of}, it writes no state. */
    private Journal journal() throws IOException {
        String id = store.state().text("journal");
        return new Journal(store.home().journalDirectory(id.isEmpty() ? "none" : id));
    }

    private SpareCopy pins() {
        return new SpareCopy(store.gitDirectory().resolve("info/attributes"));
    }
}
