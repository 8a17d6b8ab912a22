package dev.satchel.commands.recall;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.internal.handlers.SearchHandler;
import dev.satchel.internal.operations.Search;
import java.io.IOException;
import java.util.List;

/** {@code search}: ranks memories for a query. */
public final class SearchCommand implements Action {
    private static final Option WORKSPACE = Option.text("workspace", "NAME", "Only in this workspace");
    private static final Option SINCE =
            Option.text("since", "WHEN", "Only those changed since a date, or in the last 12h, 7d, 2w, 6m or 1y");
    private static final Option LIMIT = Option.text("limit", "N", "Show at most this many");
    private static final Option KEYWORD = Option.flag("keyword", "Rank by keywords alone, without loading the model");
    private static final Option CONVERSATIONS =
            Option.flag("conversations", "Search what was said in Claude Code's sessions, not memories");

    @Override
    public Spec spec() {
        return new Spec("search", "Find memories by keyword and by meaning")
                .answers(
                        "`results[]{path,name,tier,source,description,score,line,snippet,highlights,project,state,modified,replacedBy,goneFiles}`, `notes`")
                .takesMany("QUERY", Values.TEXT, true)
                .with(Fields.TIER, Fields.TYPE, Fields.TAG, Fields.PROJECT, WORKSPACE, SINCE)
                .with(LIMIT, KEYWORD, CONVERSATIONS)
                .explained(
                        "It looks in every tier and project, at the files as they are now; this project's come first. A query may hold \"a phrase\", AND, OR and NOT.")
                .like(
                        "how do we roll back a release",
                        "'\"blue green\" NOT staging'",
                        "ADR-0012 --keyword --since 30d");
    }

    @Override
    public void run(Call call) throws IOException {
        Search search = new Search(
                String.join(" ", call.arguments()),
                Fields.filter(call),
                call.value(WORKSPACE).orElse(null),
                Search.moment(call.value(SINCE), call.environment().clock()),
                call.number(LIMIT, 1).orElse(null),
                call.has(KEYWORD));
        if (call.has(CONVERSATIONS)) {
            List.of(Fields.TIER, Fields.TYPE, Fields.TAG, WORKSPACE).forEach(other -> call.oneOf(CONVERSATIONS, other));
            ConversationHits.search(call, search);
        } else {
            SearchHandler.search(call, search);
        }
    }
}
