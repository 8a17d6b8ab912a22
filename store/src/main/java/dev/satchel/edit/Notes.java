package dev.satchel.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Plan;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Short messages that the next briefing carries: for every device, or for one. */
public final class Notes {
    private Notes() {}

    /** The notes file for a device, or with null the shared one. */
    public static String path(Store store, @Nullable String device) throws IOException {
        if (device == null || device.equalsIgnoreCase("shared")) {
            return Layout.SHARED_NOTES;
        }
        String wanted = Layout.notesOf(Names.device(device));
        List<String> known = new ArrayList<>(store.folder().paths(Layout.NOTES, (path, directory) -> !directory));
        Devices.all(store).forEach(each -> known.add(Layout.notesOf(each.name())));
        return known.stream().filter(wanted::equalsIgnoreCase).findFirst().orElse(wanted);
    }

    public static Plan add(Store store, String text, @Nullable String device) throws IOException {
        if (text.isBlank()) {
            throw SatchelException.usage("The note is empty.", "Try `satchel note \"the staging database is down\"`.");
        }
        String path = path(store, device);
        String name = PathRules.stem(path);
        Draft draft = new Draft(store);
        if (!path.equals(Layout.SHARED_NOTES)
                && Devices.all(store).stream().noneMatch(d -> d.name().equalsIgnoreCase(name))) {
            draft.warn(
                    "No device is called " + name + " yet, so the note waits for one. `satchel devices` lists them.");
        }
        if (draft.read(path) == null) {
            draft.write(path, ("# Notes for " + (device == null ? "every device" : name) + "\n").getBytes(UTF_8));
        }
        String time = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT)
                .format(store.now().atZone(ZoneId.systemDefault()));
        String indented = String.join("\n  ", text.strip().lines().toList());
        List<String> lines =
                ("- " + time + " " + store.device() + ": " + indented).lines().toList();
        UnaryOperator<String> append =
                content -> IndexFile.append(content, lines, Text.of(content).lineEnd());
        if (!draft.edit(path, append)) {
            throw SatchelException.failed(
                    path + " is encrypted, or its encoding is in doubt.", "`satchel doctor` says which.");
        }
        return draft.plan("note for " + (path.equals(Layout.SHARED_NOTES) ? "every device" : name));
    }

    /** Empties a notes file down to its heading. */
    public static Plan clear(Store store, @Nullable String device) throws IOException {
        String path = path(store, device);
        Draft draft = new Draft(store);
        draft.edit(path, content -> content.startsWith("# ") ? content.substring(0, content.indexOf('\n') + 1) : "");
        return draft.plan("clear " + path);
    }
}
