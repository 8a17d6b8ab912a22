package dev.satchel.lifecycle;

import dev.satchel.edit.Draft;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Adds to one memory the paragraphs, list items and code blocks that only its near-duplicate has. */
final class Joining {
    private static final Pattern NOT_PROSE = Pattern.compile("(?m)^#+ .*|\\[\\[[^\\[\\]\\n]*+]]");
    private static final int FEWEST_LETTERS = 12;

    private Joining() {}

    /** Notes made from one template share their headings and embeds, and differ only in frontmatter: no duplicates. */
    static boolean hasProse(Memory memory) {
        return NOT_PROSE
                        .matcher(memory.body())
                        .replaceAll("")
                        .codePoints()
                        .filter(Character::isLetter)
                        .limit(FEWEST_LETTERS)
                        .count()
                == FEWEST_LETTERS;
    }

    /** Says whether the keeper now holds all that the other says. */
    static boolean into(Draft draft, String keeper, String other) throws IOException {
        byte[] bytes = draft.read(other);
        if (bytes == null) {
            return false;
        }
        String body = Links.mend(Memory.parse(other, bytes).body(), other, keeper, Map.of());
        return draft.edit(keeper, content -> {
            Set<String> known = blocks(
                            content.substring(Frontmatter.parse(content).bodyStart()))
                    .stream()
                    .map(Joining::wording)
                    .collect(Collectors.toCollection(HashSet::new));
            String added = blocks(body).stream()
                    .filter(block -> known.add(wording(block)))
                    .collect(Collectors.joining("\n\n"));
            String addition = (content.endsWith("\n") ? "\n" : "\n\n") + added + "\n";
            return added.isEmpty()
                    ? content
                    : content + addition.replace("\n", Text.of(content).lineEnd());
        });
    }

    private static List<String> blocks(String markdown) {
        List<String> blocks = new ArrayList<>();
        collect(
                Parser.builder()
                        .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                        .build()
                        .parse(markdown),
                markdown,
                blocks);
        return blocks;
    }

    private static void collect(Node parent, String markdown, List<String> blocks) {
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            List<SourceSpan> spans = node.getSourceSpans();
            if (node instanceof ListBlock) {
                collect(node, markdown, blocks);
            } else if (!spans.isEmpty()) {
                SourceSpan last = spans.get(spans.size() - 1);
                blocks.add(markdown.substring(spans.get(0).getInputIndex(), last.getInputIndex() + last.getLength()));
            }
        }
    }

    private static String wording(String block) {
        return block.strip().replaceAll("\\s+", " ");
    }
}
