package dev.satchel.merge;

import dev.satchel.merge.Markers.Found;
import dev.satchel.merge.Unit.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Cuts the body of a markdown file into units, by commonmark's source positions. */
final class Outline {
    /** A line's block structure shows at its start, and commonmark's cost grows faster than a line's nesting. */
    private static final int LINE_START = 100;

    private static final String PROSE = "\u00A7\n";

    private final Tokens lines;
    private final int start;
    private final @Nullable Kind[] kinds;
    private final int[] levels;

    /** For the first line of a unit of several lines, where the unit ends. */
    private final int[] ends;

    /** For each line of the skeleton, the line that it stands for. */
    private final int[] sourceLines;

    private final Map<Integer, Found> conflicts = new LinkedHashMap<>();

    /** Reads the lines from {@code start} on. */
    Outline(Tokens lines, int start) {
        this.lines = lines;
        this.start = start;
        kinds = new Kind[lines.size()];
        levels = new int[lines.size()];
        ends = new int[lines.size()];
        sourceLines = new int[lines.size() + 2];
        List<Found> marked = Markers.scan(lines, start, lines.size(), false);
        Node node = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS)
                .inlineParserFactory(context -> (text, block) -> {})
                .build()
                .parse(skeleton(marked));
        for (; node != null; node = following(node)) {
            note(node);
        }
        int line = start;
        for (Found found : marked) {
            while (line < found.from()) {
                line = Math.max(line + 1, ends[line]);
            }
            if (line == found.from()) {
                conflicts.put(line, found);
                ends[line] = found.to();
            }
        }
    }

    List<Found> conflicts() {
        return List.copyOf(conflicts.values());
    }

    /** Everything but the blank lines at the end. */
    List<Unit> units() {
        List<Unit> units = new ArrayList<>();
        int leadFrom = start;
        for (int i = start; i < lines.size(); ) {
            String line = lines.get(i);
            if (line.isBlank()) {
                i++;
                continue;
            }
            int end = Math.max(i + 1, ends[i]);
            Found found = conflicts.isEmpty() ? null : conflicts.get(i);
            int indent = Tokens.indent(line);
            Kind kind = found != null ? Kind.CONFLICT : line.startsWith("|", indent) ? Kind.ROW : kinds[i];
            units.add(new Unit(
                    kind == null ? Kind.TEXT : kind,
                    lines.join(leadFrom, i),
                    end == i + 1 ? line : lines.join(i, end),
                    kind == Kind.HEADING ? levels[i] : Unit.BODY + indent,
                    null,
                    found == null ? null : found.conflict()));
            i = end;
            leadFrom = end;
        }
        return units;
    }

    /**
     * What commonmark needs to see. Conflicts are blanked, so that half a construct in one cannot swallow what
     * follows. Prose is cut to a letter, and a run of like lines to its first two: the rest are of the second's kind.
     */
    private String skeleton(List<Found> marked) {
        StringBuilder text = new StringBuilder();
        int next = 0;
        int size = 0;
        int repeats = 0;
        String above = "";
        for (int i = start; i < lines.size(); i++) {
            if (next < marked.size() && i == marked.get(next).to()) {
                next++;
            }
            String line = next < marked.size() && i >= marked.get(next).from() ? "\n" : shorten(lines.get(i));
            repeats = line.endsWith(PROSE) && line.equals(above) ? repeats + 1 : 0;
            above = line;
            if (repeats < 2) {
                text.append(line);
                sourceLines[size++] = i;
            }
        }
        Arrays.fill(sourceLines, size, sourceLines.length, lines.size());
        return text.toString();
    }

    private static String shorten(String line) {
        int at = 0;
        while (at < Math.min(line.length(), LINE_START) && " -*+#|".indexOf(line.charAt(at)) >= 0) {
            at++;
        }
        // Only a line with ">" can end an HTML block.
        if (at < line.length()
                && (Character.isLetter(line.charAt(at)) || line.charAt(at) == '[')
                && line.indexOf('>') < 0) {
            return line.substring(0, at) + PROSE;
        }
        if (line.length() <= 2 * LINE_START) {
            return line;
        }
        // The letter keeps the two ends from reading as more nesting.
        String cut = line.startsWith("```") || line.startsWith("~~~") ? "" : "x";
        return line.substring(0, LINE_START) + cut + line.substring(line.length() - LINE_START);
    }

    private void note(Node node) {
        List<SourceSpan> spans = node.getSourceSpans();
        if (spans.isEmpty()) {
            return;
        }
        int index = spans.get(0).getLineIndex();
        int first = sourceLines[index];
        int end = sourceLines[spans.get(spans.size() - 1).getLineIndex() + 1];
        if (node instanceof FencedCodeBlock fence && fence.getClosingFenceLength() != null) {
            kinds[first] = Kind.FENCE;
            ends[first] = end;
        } else if (node instanceof Heading heading && (spans.size() == 1 || end == first + 2)) {
            Arrays.fill(kinds, first, sourceLines[index + 1], Kind.HEADING);
            Arrays.fill(levels, first, sourceLines[index + 1], heading.getLevel());
        } else if (node instanceof ListItem) {
            Arrays.fill(kinds, first, sourceLines[index + 1], Kind.ITEM);
        } else if (node instanceof Paragraph && spans.size() > 1) {
            Arrays.fill(kinds, sourceLines[index + 1], end, Kind.WRAPPED);
        }
    }

    /** The next node in document order, without recursion. */
    private static @Nullable Node following(Node node) {
        if (node.getFirstChild() != null) {
            return node.getFirstChild();
        }
        Node at = node;
        while (at != null && at.getNext() == null) {
            at = at.getParent();
        }
        return at == null ? null : at.getNext();
    }
}
