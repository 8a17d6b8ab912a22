package dev.satchel.home;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.internal.io.SpareCopy;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A private JSON object on disk, which many processes may read and change. Each change is also saved in a second copy,
 * which stands in for a damaged file until {@code doctor --fix} has mended that.
 *
 * @param salvages whether a file that has no usable copy is read as far as it goes, rather than refused
 */
public record JsonFile(Path file, boolean salvages) {
    /** The only one that people edit. */
    static final String CONFIG = "config.json";

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    public JsonFile(Path file) {
        this(file, false);
    }

    /** The object; empty if the file was never written. */
    public Map<String, Object> read() throws IOException {
        try {
            return readOriginal();
        } catch (SatchelException damage) {
            // After an edit by hand, the copy would lack what the user meant to add, which may be a secret rule.
            boolean copyIsCurrent = !isEditedByHand() || copy().ifOriginalIsCut() != null;
            Map<String, Object> copy = copyIsCurrent || salvages ? readCopy().orElse(null) : null;
            if (copy == null && !salvages) {
                throw refusal(damage.getMessage());
            }
            return copy != null ? copy : Json.completePart(textOf(file));
        }
    }

    /** What is wrong with the file itself, if anything. */
    public Optional<String> damage() throws IOException {
        try {
            readOriginal();
            return Optional.empty();
        } catch (SatchelException e) {
            return Optional.of(e.getMessage());
        }
    }

    /** The second copy's object; empty if that is missing or damaged. */
    public Optional<Map<String, Object>> readCopy() throws IOException {
        return Optional.of(parseOrEmpty(copy().read())).filter(object -> !object.isEmpty());
    }

    /** Brings the second copy up to date with an edit by hand, or makes it for a file of an earlier release. */
    public void saveCopy() throws IOException {
        if (damage().isEmpty() && Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), copy().read())) {
            update(unchanged -> {});
        }
    }

    /** Writes the file anew, whatever it holds. */
    public void replace(Map<String, Object> object) throws IOException {
        try (FileMutex unused = lock()) {
            write(Json.pretty(object));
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
        try (FileMutex unused = lock()) {
            Map<String, Object> object = read();
            String before = Json.pretty(object);
            change.accept(object);
            String after = Json.pretty(object);
            Optional<String> damage = damage();
            if (damage.isEmpty() && !after.equals(before)) {
                write(after);
            } else if (damage.isEmpty() && Files.exists(file)) {
                copy().save(Files.readAllBytes(file));
            } else if (damage.isPresent() && !after.equals(before)) {
                if (isEditedByHand() || readCopy().isEmpty()) {
                    throw refusal(damage.get());
                }
                PrivateFiles.replace(copy().path(), after.getBytes(UTF_8));
            }
        }
    }

    private Map<String, Object> readOriginal() throws IOException {
        String text = textOf(file);
        if (text.isBlank()) {
            boolean hasCopy = Files.exists(copy().path());
            // Again, since another process may have written both for the first time just now.
            text = hasCopy ? textOf(file) : text;
            if (text.isBlank() && (hasCopy || (!isEditedByHand() && wasEmptied()))) {
                throw SatchelException.failed(file + (Files.exists(file) ? " is empty." : " is missing."), "");
            }
        }
        return Json.parseObject(text, file.toString());
    }

    private boolean wasEmptied() throws IOException {
        return Files.exists(file) && textOf(file).isBlank();
    }

    private void write(String text) throws IOException {
        PrivateFiles.replace(file, text.getBytes(UTF_8));
        copy().save(text.getBytes(UTF_8));
    }

    private FileMutex lock() throws IOException {
        return FileMutex.acquire(file.resolveSibling(file.getFileName() + ".mutex"), PATIENCE, Progress.NONE)
                .orElseThrow(() -> SatchelException.failed(file + " is busy.", "Try again in a moment."));
    }

    private SatchelException refusal(String damage) {
        return SatchelException.failed(
                damage,
                (isEditedByHand() ? "Correct it, or run" : "Run")
                        + " `satchel doctor --fix`, which keeps the damaged file.");
    }

    private boolean isEditedByHand() {
        return file.endsWith(CONFIG);
    }

    private SpareCopy copy() {
        return new SpareCopy(file);
    }

    private static String textOf(Path file) throws IOException {
        try {
            return Text.decode(Files.readAllBytes(file)).content();
        } catch (NoSuchFileException e) {
            return "";
        }
    }
}
