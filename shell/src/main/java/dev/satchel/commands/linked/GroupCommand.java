package dev.satchel.commands.linked;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.edit.Devices;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Overrides;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** {@code group}: names some devices, for overrides. */
public final class GroupCommand implements Action {
    private static final Option REMOVE = Option.flag("remove", "Take the devices out of the group");

    @Override
    public Spec spec() {
        return new Spec("group", "Put devices into a named group, or list the groups")
                .answers("`groups[]{name,devices}`")
                .mayTake("NAME", Values.TEXT)
                .takesMany("DEVICE", Values.DEVICE, false)
                .with(REMOVE, Option.DRY_RUN)
                .explained("With no DEVICE, this one. `override --for NAME` then holds for all of them.")
                .like("", "work laptop desktop");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        if (!call.arguments().isEmpty()) {
            List<String> named = call.arguments().subList(1, call.arguments().size());
            change(call, call.argument(0), named.isEmpty() ? List.of(store.device()) : named);
        }
        List<Overrides> groups = Overrides.all(store).stream()
                .filter(group -> !group.devices().isEmpty())
                .toList();
        call.list("groups", groups, group -> Json.object("name", group.name(), "devices", group.devices()));
        groups.forEach(group -> call.say(group.name() + ": " + String.join(", ", group.devices())));
        if (groups.isEmpty() && !call.isDryRun()) {
            call.say("There are no groups.");
        }
    }

    private static void change(Call call, String name, List<String> named) throws IOException {
        Store store = call.store();
        List<String> devices =
                Devices.all(store).stream().map(Devices.Device::name).toList();
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}_-]{0,60}")
                || devices.stream().anyMatch(name::equalsIgnoreCase)) {
            throw SatchelException.usage(
                    "A group cannot be called `" + name + "`.", "Use one word that is no device's name.");
        }
        List<String> unknown =
                named.stream().filter(device -> !devices.contains(device)).toList();
        if (!unknown.isEmpty() && !call.has(REMOVE)) {
            throw SatchelException.failed(
                    "The store knows no device `" + unknown.get(0) + "`.", "`satchel devices` lists them.");
        }
        Plans.apply(call, () -> {
            Overrides group = Overrides.named(store, name);
            Set<String> members = new TreeSet<>(group.devices());
            named.forEach(call.has(REMOVE) ? members::remove : members::add);
            return Plan.of(
                    "group " + name, group.withDevices(List.copyOf(members)).save(store));
        });
    }
}
