package dev.satchel.doctor;

import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** Where one repair keeps the files that it replaces. Nothing is ever deleted from there. */
record DamagedFiles(Path folder) {
    static DamagedFiles under(Path directory, Instant time) {
        String name = time.truncatedTo(ChronoUnit.MILLIS).toString().replace(':', '-');
        return new DamagedFiles(directory.resolve("damaged").resolve(name));
    }

    /** Takes a file or a folder away, if it exists, and says where it is now. */
    Optional<Path> move(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.move(file, placeFor(file))) : Optional.empty();
    }

    /** Copies a file that is about to be replaced, so that it is never missing. */
    void copy(Path file) throws IOException {
        if (Files.exists(file)) {
            PrivateFiles.replace(placeFor(file), Files.readAllBytes(file));
        }
    }

    /** The sentence that tells the user of it; none if nothing was kept. */
    List<String> mention() {
        return Files.exists(folder) ? List.of("What was damaged is kept in " + folder + ".") : List.of();
    }

    private Path placeFor(Path file) throws IOException {
        Path parent = PrivateFiles.createDirectories(
                folder.resolve(requireNonNull(file.getParent()).getFileName()));
        return parent.resolve(
                PathRules.freePath(file.getFileName().toString(), name -> Files.exists(parent.resolve(name))));
    }
}
