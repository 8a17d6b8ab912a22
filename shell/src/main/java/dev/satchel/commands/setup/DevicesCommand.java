package dev.satchel.commands.setup;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.Plans;
import dev.satchel.console.Table;
import dev.satchel.edit.Devices;
import dev.satchel.internal.handlers.JsonViews;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code devices}: the machines that share the store. */
public final class DevicesCommand implements Action {
    private static final Option PURPOSE = Option.text("purpose", "TEXT", "Say what this device is for");

    @Override
    public Spec spec() {
        return new Spec("devices", "List the devices that share the store")
                .answers("`devices[]{name,os,purpose,current}`")
                .with(PURPOSE, Option.DRY_RUN)
                .like("", "--purpose 'GPU box'");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        if (call.has(PURPOSE)) {
            String purpose = call.value(PURPOSE).orElseThrow();
            Plans.apply(call, () -> Plan.of("describe " + store.device(), Devices.describe(store, purpose)));
        }
        Table table = new Table("Device", "System", "Purpose");
        List<Map<String, Object>> json = new ArrayList<>();
        for (Devices.Device device : Devices.all(store)) {
            boolean current = device.name().equals(store.device());
            table.row(device.name() + (current ? " (this one)" : ""), device.os(), device.purpose());
            json.add(JsonViews.device(device, store));
        }
        call.field("devices", json).table(table);
    }
}
