package dev.satchel.team.member;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Lookup;
import dev.satchel.edit.NewMemory;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.team.Content;
import dev.satchel.team.Header;
import dev.satchel.team.TeamLayout;
import dev.satchel.text.Frontmatter;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The one way from a team's memory into a member's own tiers. It makes a copy, which the team's later edits do not reach. */
public final class Promotion {
    private static final String FROM = "from-team";

    private Promotion() {}

    public static Plan plan(Store store, String path, Tier tier, @Nullable String newName) throws IOException {
        Memory memory = store.memories()
                .read(path)
                .filter(found -> store.isDelivered(path))
                .orElseThrow(() -> SatchelException.usage(
                        path + " is no team's memory.", "`satchel move` gives one of your own another tier."));
        Content content = Content.of(memory, UnaryOperator.identity());
        Optional<Frontmatter.Entry> contributors =
                Frontmatter.parse(memory.content()).find("contributors");
        Header header = new Header()
                .put("name", newName == null ? content.name() : newName)
                .put(Metadata.EXPIRES, content.expires())
                .list(Metadata.PATHS, content.paths())
                .put(FROM, Source.of(path).name())
                .list("contributors", contributors.map(Frontmatter.Entry::items).orElse(List.of()));
        // The file's name is never the team's to choose: theirs could hold a folder or a tier.
        String name = newName == null ? TeamLayout.slug(content.name(), "memory") : newName;
        String project = memory.project().equals(TeamLayout.GENERAL) ? "" : memory.project();
        String text = new String(header.above(content.body()), UTF_8);
        NewMemory copy =
                new NewMemory(name, tier, content.type(), content.description(), content.tags(), project, text);
        try {
            List<Change> changes = copy.plan(store).changes();
            return new Plan("promote " + PathRules.stem(changes.get(0).path()), changes, List.of());
        } catch (SatchelException e) {
            String hint = "`satchel team promote " + path + " --name NAME` gives the copy another name.";
            throw new SatchelException(e.kind(), e.getMessage(), hint, e);
        }
    }

    /** The path of the team's memory that a name means, even where one of the user's own has that name too. */
    public static String find(Store store, String name) throws IOException {
        return Lookup.inTeams(store, name)
                .orElseThrow(() -> SatchelException.failed(
                        "No team has a memory `" + name + "`.",
                        "`satchel search` shows their paths; `satchel sync` brings what is new."));
    }

    public static boolean isPromoted(Memory memory) {
        return Frontmatter.parse(memory.content()).find(FROM).isPresent();
    }
}
