package dev.satchel.dashboard.api;

import dev.satchel.base.Json;
import dev.satchel.census.Census;
import dev.satchel.census.Growth;
import dev.satchel.census.Sighting;
import dev.satchel.command.Call;
import dev.satchel.edit.Devices;
import dev.satchel.internal.handlers.JsonViews;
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
            Map<String, Object> json = JsonViews.device(device, store);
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
                .list("types", census.types(), JsonViews::of)
                .list("tags", census.tags(), JsonViews::of)
                .list("projects", census.projects(), JsonViews::of)
                .field("scores", census.scores())
                .field("reads", census.reads())
                .list("mostUsed", census.mostUsed(), JsonViews::of)
                .list("neverUsed", census.neverUsed(), JsonViews::of)
                .field("unused", census.unused())
                .list("growth", Growth.of(call.store()), day -> Json.object("day", day.day(), "tiers", day.tiers()));
    }
}
