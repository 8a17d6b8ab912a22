package dev.satchel.team;

import dev.satchel.files.PathRules;
import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One member's memory as they last sent it, or its withdrawal.
 *
 * @param id stays the same through every update, so that it outlives the file
 * @param origin the memory's path below its tier in the member's store; empty if it was written by hand
 * @param days null in a file that was written by hand, until it is merged
 */
public record Contribution(
        String member,
        String id,
        String project,
        String origin,
        @Nullable Days days,
        boolean withdrawn,
        Content content) {

    /**
     * Days in UTC.
     *
     * @param first when it was first shared
     * @param changed when its text last changed in the member's store
     * @param shared when this version was shared
     */
    public record Days(LocalDate first, LocalDate changed, LocalDate shared) {}

    /** Reads a file under {@code contributions/} or {@code joined/}. Member and id come from its path alone. */
    static Contribution sent(Memory file, UnaryOperator<String> mask) {
        String below = PathRules.withoutMarkdownEnding(file.path().split("/", 3)[2]);
        String id = TeamLayout.slug(below, "").equals(below) ? below : TeamLayout.id(below, below);
        return read(TeamLayout.owner(file.path()), id, TeamLayout.project(file.project()), file, mask);
    }

    static Contribution read(String member, String id, String project, Memory file, UnaryOperator<String> mask) {
        Frontmatter front = Frontmatter.parse(file.content());
        LocalDate shared = Header.date(front, "shared");
        Days days = shared == null
                ? null
                : new Days(
                        Objects.requireNonNullElse(Header.date(front, "first"), shared),
                        Objects.requireNonNullElse(Header.date(front, "changed"), shared),
                        shared);
        String origin = mask.apply(Content.visible(front.text("origin"))).replace('\n', ' ');
        boolean withdrawn = front.word("withdrawn").equalsIgnoreCase("true");
        return new Contribution(
                member, id, project, Words.shorten(origin, 1000), days, withdrawn, Content.of(file, mask));
    }

    /** Unique in the team. */
    public String key() {
        return member + "/" + id;
    }

    /** Where it lies under {@code contributions} or {@code joined}. */
    public String pathIn(String folder) {
        return folder + "/" + key() + ".md";
    }

    public Contribution dated(Days when) {
        return new Contribution(member, id, project, origin, when, withdrawn, content);
    }

    /** What takes it back. It holds nothing of the text. */
    public Contribution withdrawal(LocalDate today) {
        Content nothing = new Content("", "", "", List.of(), List.of(), List.of(), false, "");
        return new Contribution(member, id, "", "", new Days(today, today, today), true, nothing);
    }

    public Header header() {
        Header header = content.header().put("project", project).put("origin", origin);
        if (days != null) {
            header.put("first", days.first()).put("changed", days.changed()).put("shared", days.shared());
        }
        return header.put("withdrawn", withdrawn);
    }

    public byte[] bytes() {
        return header().above(content.body());
    }
}
