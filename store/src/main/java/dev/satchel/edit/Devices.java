package dev.satchel.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.home.JsonFile;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The devices that share a store. Each writes only its own file. */
public final class Devices {
    private Devices() {}

    public record Device(String name, String os, String purpose) {}

    /** By name. A file that does not parse still names its device. */
    public static List<Device> all(Store store) throws IOException {
        List<String> paths = store.folder().paths(Layout.DEVICES, (path, directory) -> !directory);
        List<Device> devices = new ArrayList<>();
        for (String name : Layout.devicesAmong(paths)) {
            Map<String, Object> file = JsonFile.parseOrEmpty(store.folder().read(Layout.deviceFile(name)));
            devices.add(new Device(name, Json.asString(file.get("os")), Json.asString(file.get("purpose"))));
        }
        return devices;
    }

    /** Writes this device's file, keeping what is in it. A null purpose leaves that as it is. */
    public static Change describe(Store store, @Nullable String purpose) throws IOException {
        String name = store.device();
        String path = Layout.deviceFile(name);
        byte[] current = store.folder().read(path);
        Map<String, Object> file = JsonFile.parseOrEmpty(current);
        Map<String, Object> before = new LinkedHashMap<>(file);
        file.put("name", name);
        file.putIfAbsent("os", System.getProperty("os.name", ""));
        file.put("purpose", purpose == null ? Json.asString(file.get("purpose")) : purpose);
        return Change.of(
                path, current, file.equals(before) ? current : Json.pretty(file).getBytes(UTF_8));
    }
}
