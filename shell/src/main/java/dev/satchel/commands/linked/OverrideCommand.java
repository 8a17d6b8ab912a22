package dev.satchel.commands.linked;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.console.Table;
import dev.satchel.edit.Devices;
import dev.satchel.linked.LinkList;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.toolkit.Overrides;
import dev.satchel.toolkit.Preset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** {@code override}: lets a device, or a group of devices, differ from the rest. */
public final class OverrideCommand implements Action {
    private static final Option FOR =
            new Option("for", "NAME", Values.DEVICE, "For these devices; by default this one");
    private static final Option LEAVE_OUT =
            Option.flag("leave-out", "Do not carry FILE, which may have wildcards, either way");
    private static final Option OWN = Option.flag("own", "Let KEY keep whatever value the device has");
    private static final Option UNSET = Option.flag("unset", "Remove the override");

    @Override
    public Spec spec() {
        return new Spec("override", "Give a device or a group its own value for a key, or leave a file out there")
                .answers("`overrides[]`")
                .mayTake("FILE", Values.TEXT)
                .mayTake("KEY", Values.TEXT)
                .mayTake("VALUE", Values.TEXT)
                .with(FOR, LEAVE_OUT, OWN, UNSET, Option.DRY_RUN)
                .explained(
                        "FILE is a path in the store; `toolkit/` may be left off. KEY has dots between its parts, and \\. for a dot in one. VALUE is JSON, or else text. With no FILE, lists the overrides.")
                .like(
                        "claude/settings.json theme light",
                        "claude/settings.json model opus --for work",
                        "claude/skills/work --leave-out");
    }

    @Override
    public void run(Call call) throws IOException {
        Store store = call.store();
        if (call.arguments().isEmpty()) {
            list(call);
            return;
        }
        String name = call.value(FOR).orElse(store.device());
        if (Devices.all(store).stream().noneMatch(device -> device.name().equals(name))
                && Overrides.all(store).stream().noneMatch(group -> group.name().equals(name))) {
            throw SatchelException.failed(
                    "There is no device or group `" + name + "`.",
                    "`satchel devices` lists devices; `satchel group NAME DEVICE…` makes a group.");
        }
        String file = file(call.argument(0));
        List<String> path = new ArrayList<>(List.of(file));
        call.optionalArgument(1)
                .ifPresent(key ->
                        Stream.of(key.split("(?<!\\\\)\\.", -1)).forEach(part -> path.add(part.replace("\\.", "."))));
        UnaryOperator<Overrides> edit = edit(call, path);
        Plans.apply(
                call,
                () -> Plan.of(
                        "override for " + name,
                        edit.apply(Overrides.named(store, name)).save(store)));
        if (call.has(UNSET)) {
            Plans.write(call, () -> new LinkList(store).stopLeavingOut(file));
        }
        call.done((call.has(UNSET) ? "Removed for " : "Saved for ") + name
                + ". It takes effect there with the next sync.");
    }

    private static UnaryOperator<Overrides> edit(Call call, List<String> path) {
        Optional<Option> mode = call.oneOf(LEAVE_OUT, OWN, UNSET);
        int given = call.arguments().size();
        if (given == 1 && call.has(LEAVE_OUT)) {
            return overrides -> overrides.leavingOut(path.get(0));
        } else if (given < 3 && call.has(UNSET)) {
            return overrides -> overrides.without(path);
        } else if (!(given == 2 && call.has(OWN)) && !(given == 3 && mode.isEmpty())) {
            throw SatchelException.usage(
                    "That is no override.", "Give FILE KEY VALUE, FILE KEY --own, or FILE --leave-out.");
        } else if (!Preset.isSettings(path.get(0).replaceFirst("^(repos/[^/]+/files|[^/]+/[^/]+)/", ""))) {
            throw SatchelException.usage(
                    path.get(0) + " is not a settings file that merges by key.",
                    "--leave-out keeps any file from travelling.");
        }
        Object value = call.optionalArgument(2).map(OverrideCommand::value).orElse(null);
        return overrides -> overrides.withValue(path, value);
    }

    private static Object value(String typed) {
        try {
            Map<String, Object> parsed = Json.parseObject("{\"value\":" + typed + "}", "VALUE");
            return parsed.size() == 1 ? requireNonNullElse(parsed.get("value"), typed) : typed;
        } catch (SatchelException notJson) {
            return typed;
        }
    }

    private static String file(String typed) {
        String path = typed.replaceFirst("/+$", "");
        if (Agent.ids().contains(path.replaceFirst("/.*", ""))) {
            return "toolkit/" + path;
        } else if (!path.matches("(toolkit|repos|workspaces|memory|notes)/.+")) {
            throw SatchelException.usage(
                    "`" + typed + "` is not a linked file's path in the store.",
                    "Write it as `claude/settings.json`, or as `satchel drift` shows it.");
        }
        return path;
    }

    private static void list(Call call) throws IOException {
        List<Map<String, Object>> rows = new ArrayList<>();
        Table table = new Table("For", "File", "Override");
        for (Overrides overrides : Overrides.all(call.store())) {
            overrides.values().forEach((path, value) -> {
                String key = String.join(".", path.subList(1, path.size()));
                rows.add(Json.object("for", overrides.name(), "path", path.get(0), "key", key, "value", value));
                table.row(
                        overrides.name(),
                        path.get(0),
                        key + (value == null ? " is its own" : " = " + Json.line(value)));
            });
            for (String pattern : overrides.leftOut()) {
                rows.add(Json.object("for", overrides.name(), "path", pattern, "leftOut", true));
                table.row(overrides.name(), pattern, "left out");
            }
        }
        call.field("overrides", rows);
        if (rows.isEmpty()) {
            call.say("No device has an override.");
        } else {
            call.reply().table(table);
        }
    }
}
