package dev.satchel.dashboard.api;

import static dev.satchel.dashboard.api.Route.get;
import static dev.satchel.dashboard.api.Route.post;

import dev.satchel.command.Option;
import java.util.List;

/** Every route that concerns one store. {@code docs/dashboard.md} lists them too. */
final class Routes {
    private static final String DRY_RUN = Option.DRY_RUN.name();

    /** Two texts of the longest that can be edited, with room for JSON's escapes and for wide characters. */
    private static final int TEXTS = 8 * Reading.LONGEST;

    static final List<Route> ALL = List.of(
            get("status").runs("status --offline").prepared(),
            get("devices").answers(Figures::devices).remembered(),
            get("brief").runs("brief").prepared(),
            get("tiers").answers(Listing::tiers).prepared(),
            post("sync").runs("sync").flags("yes", "keep-files", DRY_RUN),
            get("conflicts").runs("conflicts"),
            get("conflict").answers(Settling::conflict, "path"),
            post("resolve").answers(Settling::resolve, "path", "version", "keep"),
            post("redact").runs("redact", "path").flags(DRY_RUN),
            post("allow").runs("allow", "id").flags(DRY_RUN),
            post("approve").answers(Settling::approve, "approvals"),
            get("tidy").runs("tidy").remembered(),
            post("tidy").runs("tidy --yes").needing("only").flags(DRY_RUN).takingUpTo(TEXTS),
            get("memories")
                    .answers(
                            Listing::page,
                            "tier",
                            "type",
                            "tag",
                            "project",
                            "name",
                            "unused",
                            "sort",
                            "offset",
                            "limit"),
            get("search")
                    .runs("search", "q")
                    .with("tier", "type", "tag", "project", "workspace", "since", "limit")
                    .flags("keyword"),
            get("memory").answers(Reading::memory, "path"),
            get("related").runs("related", "path"),
            post("preview")
                    .answers(Reading::preview, "path", "content")
                    .takingUpTo(TEXTS)
                    .onlyReading(),
            post("add")
                    .runs("add", "name")
                    .with("tier", "type", "description", "tag", "project", "text")
                    .flags(DRY_RUN)
                    .takingUpTo(TEXTS),
            post("save").answers(Saving::save, "path", "base", "content").takingUpTo(TEXTS),
            post("move").runs("move", "path", "tier").flags(DRY_RUN),
            post("rename").runs("rename", "path", "name").flags(DRY_RUN),
            post("pin").runs("pin", "path").flags("remove", DRY_RUN),
            post("forget").runs("forget", "path").flags(DRY_RUN),
            get("history").runs("log", "path").with("limit"),
            get("diff").runs("diff", "path").with("commit", "since"),
            post("restore").runs("restore", "path").with("from").flags(DRY_RUN),
            get("activity").answers(Figures::activity).remembered(),
            get("journal").runs("log --journal").with("limit"),
            post("undo").runs("undo", "id").flags("force", DRY_RUN),
            get("links").runs("links"),
            get("projects").runs("projects"),
            get("agents").answers(Linkable::agents),
            get("drift").runs("drift").mayTake("link").flags("diff"),
            post("link")
                    .runs("link", "target")
                    .with("scope", "from", "as", "names", "exclude")
                    .flags(DRY_RUN),
            post("unlink").runs("unlink", "link").with("from").flags(DRY_RUN),
            post("apply")
                    .runs("apply")
                    .mayTake("link")
                    .needing("take", "seen")
                    .flags(DRY_RUN)
                    .takingUpTo(TEXTS),
            get("team").runs("team status"),
            get("team/insights").runs("team insights --offline").with("team"),
            post("team/insights").runs("team insights").with("team").flags("enable", "disable", DRY_RUN),
            get("rules").runs("rules").flags("all"),
            post("rules/accept").runs("rules accept", "id").with("tier").flags(DRY_RUN),
            post("rules/edit").runs("rules edit", "id").needing("text").flags(DRY_RUN),
            post("rules/reject").runs("rules reject", "id").flags(DRY_RUN));

    private Routes() {}
}
