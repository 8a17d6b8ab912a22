package dev.satchel.dashboard.api;

import static dev.satchel.dashboard.api.Route.get;
import static dev.satchel.dashboard.api.Route.post;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.internal.handlers.BriefingHandler;
import dev.satchel.internal.handlers.HistoryHandler;
import dev.satchel.internal.handlers.InsightsHandler;
import dev.satchel.internal.handlers.LinksHandler;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.internal.handlers.RulesHandler;
import dev.satchel.internal.handlers.SearchHandler;
import dev.satchel.internal.handlers.SecretsHandler;
import dev.satchel.internal.handlers.StatusHandler;
import dev.satchel.internal.handlers.SyncHandler;
import dev.satchel.internal.handlers.TeamHandler;
import dev.satchel.internal.operations.MetadataField;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every route that concerns one store. {@code docs/dashboard.md} lists them too. */
final class Routes {
    /** Two texts of the longest that can be edited, with room for JSON's escapes and for wide characters. */
    private static final int TEXTS = 8 * FileEndpoints.LONGEST;

    private static final String FIELDS =
            Stream.of(MetadataField.values()).map(field -> " " + field.key).collect(Collectors.joining());

    static final List<Route> ALL = List.of(
            get("status", (call, in) -> StatusHandler.status(call, false)).prepared(),
            get("devices", ActivityEndpoints::devices).remembered(),
            get("brief", (call, in) -> BriefingHandler.brief(call, Optional.empty(), Place.of(call.store())))
                    .prepared(),
            get("tiers", ListEndpoints::tiers).prepared(),
            post("sync yes keep-files dry-run", Routes::sync),
            get("conflicts", (call, in) -> StatusHandler.conflicts(call)),
            get("conflict path", DecisionEndpoints::conflict),
            post("resolve path version keep", DecisionEndpoints::resolve),
            post("redact path dry-run", (call, in) -> SecretsHandler.redact(call, Optional.of(in.required("path")))),
            post("allow id dry-run", (call, in) -> SecretsHandler.allow(call, in.required("id"))),
            post("approve approvals", DecisionEndpoints::approve).confirmed(),
            get("tidy", (call, in) -> BriefingHandler.tidy(call, List.of())).remembered(),
            post("tidy only dry-run", (call, in) -> BriefingHandler.tidy(call, in.some("only")))
                    .confirmed()
                    .takingUpTo(TEXTS),
            get("memories tier type tag project name unused sort offset limit", ListEndpoints::page),
            get("search q tier type tag project workspace since limit keyword", ListEndpoints::search),
            get("memory path", FileEndpoints::memory),
            get("related path", (call, in) -> SearchHandler.related(call, in.required("path"))),
            post("preview path content", FileEndpoints::preview)
                    .takingUpTo(TEXTS)
                    .onlyReading(),
            post("add name tier type description tag project text" + FIELDS + " dry-run", FileEndpoints::add)
                    .takingUpTo(TEXTS),
            post("edit path project" + FIELDS + " dry-run", FileEndpoints::setFields),
            post("save path base content", FileEndpoints::save).takingUpTo(TEXTS),
            post(
                    "move path tier dry-run",
                    (call, in) -> MemoryHandler.move(call, in.required("path"), Tier.parse(in.required("tier")))),
            post(
                    "rename path name dry-run",
                    (call, in) -> MemoryHandler.rename(call, in.required("path"), in.required("name"))),
            post(
                    "pin path remove dry-run",
                    (call, in) -> MemoryHandler.pin(call, in.required("path"), !in.flag("remove"))),
            post("forget path dry-run", (call, in) -> MemoryHandler.forget(call, in.required("path"))),
            get(
                    "history path limit",
                    (call, in) -> HistoryHandler.log(call, Optional.of(in.required("path")), entries(in))),
            get("diff path commit since", Routes::diff),
            post("restore path from dry-run", Routes::restore),
            get("activity", ActivityEndpoints::activity).remembered(),
            get("journal limit", (call, in) -> HistoryHandler.journal(call, entries(in))),
            post(
                    "undo id force dry-run",
                    (call, in) -> HistoryHandler.undo(call, Optional.of(in.required("id")), in.flag("force"))),
            get("links", (call, in) -> LinksHandler.list(call)),
            get("projects", (call, in) -> LinksHandler.projects(call)),
            get("agents", LinkEndpoints::agents),
            get("drift link diff", (call, in) -> LinksHandler.drift(call, in.all("link"), in.flag("diff"))),
            post("link target scope from as names exclude dry-run", LinkEndpoints::link),
            post("unlink link from dry-run", LinkEndpoints::unlink),
            post("apply link take seen dry-run", LinkEndpoints::apply).takingUpTo(TEXTS),
            get("team", (call, in) -> TeamHandler.status(call, Optional.empty())),
            get("team/insights team", (call, in) -> insights(call, in, Optional.empty(), true)),
            post("team/insights team enable disable dry-run", (call, in) -> insights(call, in, optIn(in), false)),
            get("rules all", (call, in) -> RulesHandler.list(call, List.of(), in.flag("all"))),
            post(
                    "rules/accept id tier dry-run",
                    (call, in) -> RulesHandler.accept(call, in.some("id"), in.optional("tier"), null)),
            post(
                    "rules/edit id text dry-run",
                    (call, in) -> RulesHandler.edit(call, in.required("id"), in.required("text"))),
            post("rules/reject id dry-run", (call, in) -> RulesHandler.reject(call, in.some("id"))));

    private Routes() {}

    private static void sync(Call call, Parameters in) throws IOException {
        SyncHandler.sync(call, SyncHandler.options(call, true, in.flag("keep-files"), false));
    }

    private static void diff(Call call, Parameters in) throws IOException {
        HistoryHandler.diff(call, Optional.of(in.required("path")), in.optional("commit"), in.optional("since"));
    }

    private static void restore(Call call, Parameters in) throws IOException {
        HistoryHandler.restore(call, in.required("path"), in.optional("from").orElse(null));
    }

    private static int entries(Parameters in) {
        return in.limit().orElse(HistoryHandler.USUAL_LIMIT);
    }

    private static void insights(Call call, Parameters in, Optional<Boolean> optIn, boolean offline)
            throws IOException {
        InsightsHandler.ofTeam(call, in.optional("team"), optIn, offline, Optional.empty());
    }

    private static Optional<Boolean> optIn(Parameters in) {
        if (in.flag("enable") && in.flag("disable")) {
            throw SatchelException.usage("--enable and --disable exclude each other.", "Give only one of them.");
        }
        return in.flag("enable") || in.flag("disable") ? Optional.of(in.flag("enable")) : Optional.empty();
    }
}
