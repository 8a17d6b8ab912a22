package dev.satchel.filter;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A store's keys, where git-crypt keeps them, so either program can use them. */
public record KeyRing(Path gitDirectory) {

    public Optional<CryptKey> find(String name) throws IOException {
        Path file = file(name);
        return Files.exists(file)
                ? Optional.of(CryptKey.parse(Files.readAllBytes(file), file.toString()))
                : Optional.empty();
    }

    public void save(CryptKey key) throws IOException {
        PrivateFiles.replace(file(key.name()), key.toKeyFile());
    }

    private Path file(String name) {
        return gitDirectory.resolve("git-crypt/keys").resolve(name);
    }
}
