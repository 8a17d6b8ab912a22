package dev.satchel.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A private JSON object on disk, which many processes may read and change. */
public record JsonFile(Path file) {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** The object; empty if the file is missing. */
    public Map<String, Object> read() throws IOException {
        try {
            return Json.parseObject(Text.decode(Files.readAllBytes(file)).content(), file.toString());
        } catch (NoSuchFileException e) {
            return new LinkedHashMap<>();
        }
    }

    /** The object in a file that another device may have written; empty if the file is missing or broken. */
    public static Map<String, Object> parseOrEmpty(byte @Nullable [] bytes) {
        try {
            return Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), "The file");
        } catch (SatchelException e) {
            return new LinkedHashMap<>();
        }
    }

    /** Changes the object under a lock. Keys that {@code change} does not know survive. */
    public void update(Consumer<Map<String, Object>> change) throws IOException {
        FileMutex lock = FileMutex.acquire(file.resolveSibling(file.getFileName() + ".mutex"), PATIENCE, Progress.NONE)
                .orElseThrow(() -> SatchelException.failed(file + " is busy.", "Try again in a moment."));
        try (lock) {
            Map<String, Object> object = read();
            String before = Json.pretty(object);
            change.accept(object);
            String after = Json.pretty(object);
            if (!after.equals(before)) {
                PrivateFiles.replace(file, after.getBytes(UTF_8));
            }
        }
    }
}
