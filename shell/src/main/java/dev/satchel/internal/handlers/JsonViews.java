package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.edit.Devices;
import dev.satchel.merge.Conflict;
import dev.satchel.store.Store;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The library's values as JSON shows them. */
public final class JsonViews {
    private JsonViews() {}

    /** For a public record whose components are exactly the fields that the manual promises. */
    public static Map<String, Object> of(Record value) {
        Map<String, Object> json = Json.object();
        for (RecordComponent part : value.getClass().getRecordComponents()) {
            try {
                json.put(part.getName(), part.getAccessor().invoke(value));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(value.getClass() + " is not public", e);
            }
        }
        return json;
    }

    /** Such as {@code needs-person}. */
    public static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Map<String, Object> conflict(Conflict conflict) {
        return Json.object("line", conflict.line(), "versions", List.of(of(conflict.first()), of(conflict.second())));
    }

    public static Map<String, Object> device(Devices.Device device, Store store) throws IOException {
        boolean current = device.name().equals(store.device());
        return Json.object("name", device.name(), "os", device.os(), "purpose", device.purpose(), "current", current);
    }
}
