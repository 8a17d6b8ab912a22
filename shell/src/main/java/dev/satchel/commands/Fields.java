package dev.satchel.commands;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Values;
import dev.satchel.internal.recall.MemoryLabel;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The options that name a memory's fields, to set them or to filter by them. */
public final class Fields {
    public static final Option TIER = new Option("tier", "TIER", Values.TIER, "core, domain or archive");
    public static final Option TYPE =
            new Option("type", "TYPE", Values.TYPE, "user, feedback, project, reference or your own");
    public static final Option TAG = Option.text("tag", "TAG", "A tag; may be repeated");
    public static final Option PROJECT =
            Option.text("project", "NAME", "The project it belongs to: a name, a remote, or a folder such as .");
    public static final Option DESCRIPTION =
            Option.text("description", "TEXT", "One line that tells an agent when to read it");

    private Fields() {}

    /** The project that {@link #PROJECT} names, or else the one of the working directory. */
    public static Place place(Call call) throws IOException {
        Optional<String> typed = call.value(PROJECT);
        return typed.isEmpty()
                ? Place.of(call.store())
                : typed.get().isBlank() ? Place.NOWHERE : Place.named(call.store(), typed.get());
    }

    public static @Nullable Tier tier(Call call) {
        return call.value(TIER).map(Tier::parse).orElse(null);
    }

    public static MemoryFilter filter(Call call) {
        return new MemoryFilter(
                tier(call),
                call.value(TYPE).orElse(""),
                call.values(TAG),
                call.value(PROJECT).orElse(""));
    }

    /** With its state, its age and the fields that decide them. */
    public static Map<String, Object> json(Memory memory, MemoryLabel label) {
        Map<String, Object> json = json(memory);
        json.putAll(label.json());
        Metadata metadata = Metadata.of(memory);
        json.putAll(Json.object(
                "source",
                Source.of(memory.path()).label(),
                Metadata.SUPERSEDES,
                metadata.supersedes(),
                Metadata.EXPIRES,
                metadata.expires(),
                Metadata.PATHS,
                metadata.paths()));
        return json;
    }

    public static Map<String, Object> json(Memory memory) {
        return Json.object(
                "path", memory.path(),
                "name", memory.name(),
                "tier", memory.tier().label(),
                "type", memory.type(),
                "description", memory.description(),
                "tags", memory.tags(),
                "project", memory.project());
    }
}
