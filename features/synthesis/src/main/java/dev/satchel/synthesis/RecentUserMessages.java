package dev.satchel.synthesis;

import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.home.Environment;
import dev.satchel.home.Home;
import dev.satchel.model.Excerpt;
import dev.satchel.model.Intake;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the user typed in recent conversations. The agent's words stay out: it may quote an encrypted memory. */
final class RecentUserMessages {
    private static final Duration RECENT = Duration.ofDays(30);

    /** Claude Code files its own summaries, reminders and commands' output under the user's name. */
    private static final Pattern NOT_TYPED =
            Pattern.compile("^This session is being continued|^\\[Request interrupted|^<[a-z-]+>|<system-reminder>");

    private RecentUserMessages() {}

    /** A text for each session of this store, or with a project's id of that project alone. */
    static List<Excerpt> in(Store store, String project, Intake intake) throws IOException {
        List<Excerpt> excerpts = new ArrayList<>();
        try (Transcripts transcripts = new Transcripts(store)) {
            for (Transcript session : transcripts.since(store.now().minus(RECENT))) {
                if (!belongs(session, store, project)) {
                    continue;
                }
                List<String> typed = new ArrayList<>();
                transcripts.read(session, message -> {
                    if (message.role().equals("user")
                            && !NOT_TYPED.matcher(message.text()).find()) {
                        typed.add(Intake.withoutBriefing(message.text()));
                    }
                });
                String name = "session " + session.id();
                if (!typed.isEmpty()) {
                    excerpts.add(new Excerpt(
                            name, "the user's messages in " + name, intake.mask(name, String.join("\n\n", typed))));
                }
            }
        }
        excerpts.sort(Comparator.comparing(Excerpt::name));
        return excerpts;
    }

    /** Stores stay separate here too: a session belongs to the store that its hooks would have opened. */
    private static boolean belongs(Transcript session, Store store, String project) throws IOException {
        Path folder;
        try {
            folder = Path.of(session.project());
        } catch (InvalidPathException e) {
            return false;
        }
        if (!folder.isAbsolute()) {
            return false;
        }
        Map<String, String> variables = new HashMap<>(store.environment().variables());
        variables.remove("SATCHEL_STORE");
        Home home = store.home();
        Stores stores = new Stores(new Home(new Environment(variables, folder), home.root(), home.cache()));
        // Where the folder is gone, its remote is unknown, and with it the store.
        boolean ours = (Files.isDirectory(folder) || stores.all().size() < 2)
                && stores.choose(null)
                        .filter(chosen -> !chosen.entry().name().equals(store.name()))
                        .isEmpty();
        return ours
                && (project.isEmpty()
                        || Project.at(store, folder).flatMap(Project::id).equals(Optional.of(project)));
    }
}
