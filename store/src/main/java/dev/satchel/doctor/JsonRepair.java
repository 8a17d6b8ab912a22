package dev.satchel.doctor;

import dev.satchel.home.JsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Puts a JSON file of local state back from its second copy, or else makes it anew. */
record JsonRepair(Path file, Rebuild withoutCopy) implements Repair {
    /** Makes the object anew, and says what is lost. It must never protect less than the lost one did. */
    interface Rebuild {
        /** {@code object} holds what was still readable, and is changed in place. */
        String of(Map<String, Object> object) throws IOException;
    }

    /** For a file of which a part would be worse than nothing, such as links without what they leave out. */
    static JsonRepair emptying(Path file, String loss) {
        return new JsonRepair(file, object -> {
            object.clear();
            return loss;
        });
    }

    @Override
    public List<String> find() throws IOException {
        return new JsonFile(file).damage().stream().toList();
    }

    @Override
    public List<String> mend(DamagedFiles kept) throws IOException {
        JsonFile json = new JsonFile(file, true);
        Map<String, Object> object = json.read();
        String outcome = json.readCopy().isPresent()
                ? " is back as Satchel last saved it."
                : " had no usable second copy. " + withoutCopy.of(object);
        kept.copy(file);
        json.replace(object);
        return List.of(file.getFileName() + outcome);
    }
}
