package dev.satchel.dashboard.api;

import dev.satchel.base.Json;
import dev.satchel.census.Census;
import dev.satchel.census.Growth;
import dev.satchel.census.Sighting;
import dev.satchel.command.Call;
import dev.satchel.edit.Devices;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The census as JSON. */
final class ActivityEndpoints {
    private ActivityEndpoints() {}

    static void devices(Call call, Parameters unused) throws IOException {
        Store store = call.store();
        List<Devices.Device> devices = Devices.all(store);
        Map<String, Sighting> sightings =
                Sighting.of(store, devices.stream().map(Devices.Device::name).toList());
        List<Map<String, Object>> all = new ArrayList<>();
        for (Devices.Device device : devices) {
            Map<String, Object> json = Json.object(
                    "name",
                    device.name(),
                    "os",
                    device.os(),
                    "purpose",
                    device.purpose(),
                    "current",
                    device.name().equals(store.device()));
            Sighting seen = sightings.get(device.name());
            if (seen != null) {
                json.putAll(Json.object("seen", seen.time(), "summary", seen.summary(), "behind", seen.behind()));
            }
            all.add(json);
        }
        call.field("devices", all);
    }

    static void activity(Call call, Parameters unused) throws IOException {
        Census census = Census.of(call.store());
        call.field("total", census.total())
                .field("types", counts(census.types()))
                .field("tags", counts(census.tags()))
                .field("projects", counts(census.projects()))
                .field("scores", census.scores())
                .field("reads", census.reads())
                .field("mostUsed", uses(census.mostUsed()))
                .field("neverUsed", uses(census.neverUsed()))
                .field("unused", census.unused())
                .list("growth", Growth.of(call.store()), day -> Json.object("day", day.day(), "tiers", day.tiers()));
    }

    private static List<Map<String, Object>> counts(List<Census.Count> counts) {
        return counts.stream()
                .map(count -> Json.object("name", count.name(), "count", count.count()))
                .toList();
    }

    private static List<Map<String, Object>> uses(List<Census.Use> uses) {
        return uses.stream()
                .map(use -> Json.object(
                        "path", use.path(), "name", use.name(), "reads", use.reads(), "changed", use.changed()))
                .toList();
    }
}
