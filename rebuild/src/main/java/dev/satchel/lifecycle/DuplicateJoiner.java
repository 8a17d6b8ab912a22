package dev.satchel.lifecycle;

import dev.satchel.edit.Draft;
import dev.satchel.files.PathRules;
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
final class DuplicateJoiner {
    private static final Pattern NOT_PROSE = Pattern.compile("(?m)^#+ .*|\\[\\[[^\\[\\]\\n]*+]]");
    private static final int FEWEST_LETTERS = 12;

    private DuplicateJoiner() {}

    /** Notes made from one template share their headings and embeds, and differ only in frontmatter: no duplicates. */
    static boolean hasProse(Memory memory) {
        String prose = NOT_PROSE.matcher(memory.body()).replaceAll("");
        return prose.codePoints()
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
        String body = Links.mend(Memory.parse(other, bytes).body(), other, keeper, Map.of(), draft.files());
        return draft.edit(keeper, content -> {
            String kept = content.substring(Frontmatter.parse(content).bodyStart());
            String added = missing(blocks(kept), blocks(body), "## From " + PathRules.stem(other));
            String addition = (content.endsWith("\n") ? "\n" : "\n\n") + added + "\n";
            String lineEnd = Text.of(content).lineEnd();
            return added.isEmpty() ? content : content + addition.replace("\n", lineEnd);
        });
    }

    /** Each block comes with the heading that it stood under, since under another it might mean the opposite. */
    private static String missing(List<String> kept, List<String> blocks, String noHeading) {
        Set<String> known = kept.stream().map(DuplicateJoiner::wording).collect(Collectors.toCollection(HashSet::new));
        String last = kept.stream().filter(DuplicateJoiner::isHeading).reduce(noHeading, (first, second) -> second);
        String heading = noHeading;
        List<String> added = new ArrayList<>();
        for (String block : blocks) {
            if (isHeading(block)) {
                heading = block;
            } else if (known.add(wording(block))) {
                if (!wording(heading).equals(wording(last))) {
                    added.add(heading);
                    last = heading;
                }
                added.add(block);
            }
        }
        return String.join("\n\n", added);
    }

    private static boolean isHeading(String block) {
        return block.matches("#{1,6} .*|.+\\R(=+|-+)");
    }

    private static List<String> blocks(String markdown) {
        List<String> blocks = new ArrayList<>();
        Parser parser =
                Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
        collect(parser.parse(markdown), markdown, blocks);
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
