package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.NewMemory;
import dev.satchel.internal.operations.MemoryWriter;
import dev.satchel.internal.operations.MetadataEdit;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.memory.Tier;
import dev.satchel.text.Frontmatter;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code remember}: writes a new memory. */
final class RememberTool implements Tool {
    private static final Parameter NAME = Parameter.text("name", "A short name, such as deploy-steps or api/errors.")
            .required();
    private static final Parameter TEXT =
            Parameter.text("text", "What to remember, in markdown.").required();
    private static final Parameter DESCRIPTION =
            Parameter.text("description", "One line that tells a later agent when to read it. Briefings show it.");
    private static final Parameter TIER = Parameter.choice(
            "tier",
            "domain (the default) is listed in briefings and read on demand. core is in every briefing, whole: only"
                    + " for a few lines that matter in every session. archive is found by search only.",
            List.of("core", "domain", "archive"));
    private static final Parameter TYPE = Parameter.text(
            "type",
            "user (who they are), feedback (how they want work done), project, or reference (where things are).");
    private static final Parameter TAGS = Parameter.texts("tags", "Words to filter by.");
    private static final Parameter PROJECT =
            Parameter.text("project", "Only for a memory about another project than this one: its name.");
    private static final Parameter SCOPE = Parameter.scope(
            "project: only sessions in this project get it. That is the default inside a project, unless the type is user. everywhere: sessions in all projects get it.");

    @Override
    public Manual manual() {
        return new Manual(
                "remember",
                Effect.ADDS,
                """
                Save a new memory, which reaches the user's later sessions, machines and other agents. For what will \
                matter again and cannot be read from the code: a preference, a correction, a decision and its reason. \
                One topic a memory. When a fact has changed, save the new one and name the old in `supersedes`. A name that is taken is refused: `update` changes a memory. Leave out passwords \
                and keys; a memory that holds one is not synced.""",
                Stream.concat(
                                Stream.of(NAME, TEXT, DESCRIPTION, TIER, TYPE, TAGS, SCOPE, PROJECT),
                                Parameter.metadata().stream())
                        .toList());
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        if (invocation.text(TEXT).isBlank()) {
            throw SatchelException.usage("There is nothing to remember.", "Give it as `text`.");
        }
        NewMemory memory = new NewMemory(
                invocation.text(NAME),
                invocation.given(TIER).map(Tier::parse).orElse(null),
                invocation.text(TYPE),
                invocation.text(DESCRIPTION),
                invocation.texts(TAGS),
                "",
                invocation.text(TEXT));
        MemoryWriter.Saved saved = invocation.writer().add(memory, invocation.metadata(project(invocation)));
        return WriteAnswer.withVersion(invocation, "Added " + saved.path() + ".\n" + saved.scope(), saved);
    }

    /** Null outside a project, or if the text names one itself. */
    private static @Nullable ProjectName project(ToolInvocation invocation) throws IOException {
        if (invocation.filled(PROJECT).isPresent() && !invocation.text(SCOPE).equals("everywhere")) {
            return MetadataEdit.project(invocation.store(), invocation.text(PROJECT));
        } else if (invocation.filled(SCOPE).isPresent()) {
            return invocation.scope(SCOPE);
        }
        Frontmatter own = Frontmatter.parse(invocation.text(TEXT));
        Place here = Place.of(invocation.store());
        boolean personal =
                invocation.filled(TYPE).orElse(own.word("type")).strip().equalsIgnoreCase("user");
        return here.project().isEmpty()
                        || personal
                        || !own.word(Metadata.PROJECT).isEmpty()
                ? null
                : here.mark();
    }
}
