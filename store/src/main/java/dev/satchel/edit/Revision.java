package dev.satchel.edit;

import dev.satchel.base.SatchelException;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Text;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Changes to a memory that need no editor. What is null stays as it is.
 *
 * @param body replaces all but the frontmatter
 * @param additions go at the end, each on lines of its own
 */
public record Revision(
        @Nullable String body,
        List<String> additions,
        @Nullable String description) {

    /** The file's new text, with the line ends that it has. */
    public String applyTo(String content) {
        String lineEnd = Text.of(content).lineEnd();
        String problem = Frontmatter.parse(content).problem();
        if (problem != null && (body != null || description != null)) {
            throw SatchelException.failed(
                    "The memory was not changed: " + problem + ".",
                    "Mend that in an editor first, or only add to its end.");
        }
        String result = content;
        if (body != null) {
            String frontmatter = content.substring(0, Frontmatter.parse(content).bodyStart());
            result = asLines(frontmatter, lineEnd) + asLines(body, lineEnd);
        }
        for (String addition : additions) {
            result += (result.isEmpty() || result.endsWith("\n") ? "" : lineEnd) + asLines(addition, lineEnd);
        }
        return description == null
                ? result
                : FrontmatterEdit.set(result, "description", Frontmatter.quote(description));
    }

    public static String asLines(String text, String lineEnd) {
        return text.lines().map(line -> line + lineEnd).collect(Collectors.joining());
    }
}
