package dev.satchel.commands.recall;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.commands.conversations.ListConversationsCommand;
import dev.satchel.console.Console;
import dev.satchel.console.Style;
import dev.satchel.console.Times;
import dev.satchel.conversations.Transcript;
import dev.satchel.files.PathRules;
import dev.satchel.internal.handlers.SearchHandler;
import dev.satchel.internal.operations.Search;
import dev.satchel.memory.Tier;
import dev.satchel.search.SearchHit;
import dev.satchel.search.conversations.ConversationSearch;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/** What {@code search --conversations} looks for, and how it shows what it finds. */
final class ConversationHits {
    private ConversationHits() {}

    /** Its project is a session's folder, or the name of any folder on its path; empty for all. */
    static void search(Call call, Search search) throws IOException {
        String project = search.filter().project();
        Instant since = requireNonNullElse(search.since(), Instant.MIN);
        String wanted = folders(
                project.startsWith("~") || project.startsWith(".")
                        ? call.environment().path(project).toString()
                        : project);
        ConversationSearch.Found found = ConversationSearch.search(
                call.store(),
                search.text(),
                session -> !session.modified().isBefore(since)
                        && folders(session.project()).contains(wanted),
                search.most(call.store()),
                call.progress());
        call.list("results", found.hits(), ConversationHits::json).field("notes", found.notes());
        for (ConversationSearch.Hit hit : found.hits()) {
            Transcript session = hit.transcript();
            String about = "  " + Times.local(session.modified()) + "  " + session.project() + "  ("
                    + hit.passage().role() + ")";
            Console console = call.console();
            call.reply()
                    .say(console.text(session.id(), Style.NAME), console.text(about.replace('\n', ' '), Style.FAINT));
            SearchHandler.printSnippet(call, hit.passage().text(), hit.highlights());
        }
        if (found.hits().isEmpty()) {
            call.say("Nothing found.");
        } else {
            call.hint("`satchel conversations show SESSION` prints one.");
        }
        found.notes().forEach(note -> call.remark(note, Style.FAINT));
    }

    private static String folders(String path) {
        return ("/" + PathRules.fold(path) + "/").replaceAll("[/\\\\]+", "/");
    }

    /** With every field that a memory's hit has, so that one script reads both. */
    private static Map<String, Object> json(ConversationSearch.Hit hit) {
        Transcript session = hit.transcript();
        Map<String, Object> json = SearchHandler.json(new SearchHit(
                "conversations/" + session.id(),
                session.id(),
                Tier.ARCHIVE,
                session.project(),
                hit.score(),
                hit.passage().line(),
                hit.passage().text(),
                hit.highlights()));
        json.putAll(ListConversationsCommand.json(session));
        json.putAll(Json.object(
                "source",
                "conversations",
                "role",
                hit.passage().role(),
                "time",
                hit.passage().time()));
        return json;
    }
}
