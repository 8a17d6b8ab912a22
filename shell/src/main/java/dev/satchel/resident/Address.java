package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.store.Store;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the process that keeps a store has its dashboard. Only the store's owner can read it. */
record Address(Store store) {
    void publish(String url) throws IOException {
        PrivateFiles.replace(file(), (url + "&store=" + URLEncoder.encode(store.name(), UTF_8)).getBytes(UTF_8));
    }

    void withdraw() throws IOException {
        Files.deleteIfExists(file());
    }

    /** Empty unless a process keeps the store now: one that was killed leaves its address behind. */
    Optional<String> live() throws IOException {
        Optional<FileMutex> free = StoreSyncWorker.lock(store);
        if (free.isPresent()) {
            free.get().close();
        }
        return free.isEmpty() && Files.exists(file()) ? Optional.of(Files.readString(file())) : Optional.empty();
    }

    private Path file() {
        return store.stateDirectory().resolve("dashboard.url");
    }
}
