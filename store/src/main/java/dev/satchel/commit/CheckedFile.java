package dev.satchel.commit;

import dev.satchel.files.FileStat;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** A changed file after filter and gate: its bytes if it may leave, a hold if not, neither if it has just gone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record CheckedFile(
        byte @Nullable [] plain,
        byte @Nullable [] stored,
        @Nullable Hold hold) {

    static CheckedFile read(Store store, FileStat file, Filters filters, Gate gate, @Nullable ObjectId published)
            throws IOException {
        String path = file.path();
        Optional<Hold> hold = gate.inspect(path, file.size());
        if (hold.isPresent()) {
            return held(hold.get());
        }
        byte[] plain;
        try {
            plain = store.folder().readSteady(file);
        } catch (AccessDeniedException e) {
            return held(Hold.because(path, "it cannot be read"));
        }
        if (plain == null) {
            return new CheckedFile(null, null, null);
        }
        Optional<byte[]> stored = filters.toStored(path, plain);
        if (stored.isEmpty()) {
            return held(Hold.because(path, filters.whyNotStored(path)));
        }
        return gate.inspect(path, stored.get(), published)
                .map(CheckedFile::held)
                .orElse(new CheckedFile(plain, stored.get(), null));
    }

    private static CheckedFile held(Hold hold) {
        return new CheckedFile(null, null, hold);
    }
}
