package dev.satchel.console;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.LinkReferenceDefinition;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Markdown as a terminal shows it. Comments and link targets stay visible, since an agent reads those too. */
public final class MarkdownView {
    private static final int DEEPEST = 24;
    private static final int WIDEST = 110;

    /** Parsed and styled, a text takes a hundred times its size. */
    private static final int LONGEST = 300_000;

    private final Console console;

    private MarkdownView(Console console) {
        this.console = console;
    }

    public static void print(Console console, String markdown) {
        if (markdown.length() > LONGEST) {
            console.print(markdown.stripTrailing(), Style.PLAIN);
            return;
        }
        Node document = Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .build()
                .parse(console.mask(markdown));
        if (isDeeperThan(document, DEEPEST)) {
            console.print(console.text(markdown.stripTrailing(), Style.PLAIN));
        } else {
            new MarkdownView(console)
                    .blocks(document, Math.min(WIDEST, console.columns()), true)
                    .forEach(console::print);
        }
    }

    private List<AttributedString> blocks(Node parent, int width, boolean spaced) {
        List<AttributedString> lines = new ArrayList<>();
        for (Node block : children(parent)) {
            List<AttributedString> next = block(block, Math.max(10, width));
            if (spaced && !lines.isEmpty() && !next.isEmpty()) {
                lines.add(AttributedString.EMPTY);
            }
            lines.addAll(next);
        }
        return lines;
    }

    private List<AttributedString> block(Node block, int width) {
        if (block instanceof Heading heading) {
            AttributedStyle look = heading.getLevel() == 1 ? Style.STRONG.look().underline() : Style.STRONG.look();
            return Wrap.lines(inline(block, look), width);
        } else if (block instanceof FencedCodeBlock code) {
            return indented("    ", "    ", literal(code.getLiteral(), Style.NAME));
        } else if (block instanceof IndentedCodeBlock code) {
            return indented("    ", "    ", literal(code.getLiteral(), Style.NAME));
        } else if (block instanceof HtmlBlock html) {
            return literal(html.getLiteral(), Style.FAINT);
        } else if (block instanceof BlockQuote) {
            return indented("│ ", "│ ", blocks(block, width - 2, true));
        } else if (block instanceof ListBlock list) {
            return list(list, width);
        } else if (block instanceof TableBlock) {
            return table(block);
        } else if (block instanceof ThematicBreak) {
            return List.of(Style.FAINT.of("─".repeat(width)));
        } else if (block instanceof LinkReferenceDefinition definition) {
            return literal("[" + definition.getLabel() + "]: " + definition.getDestination(), Style.FAINT);
        }
        return Wrap.lines(inline(block, AttributedStyle.DEFAULT), width);
    }

    private List<AttributedString> list(ListBlock list, int width) {
        List<AttributedString> lines = new ArrayList<>();
        int number = list instanceof OrderedList ordered ? requireNonNullElse(ordered.getMarkerStartNumber(), 1) : 0;
        for (Node item : children(list)) {
            String marker = list instanceof OrderedList ? number++ + ". " : "• ";
            lines.addAll(indented(marker, " ".repeat(marker.length()), blocks(item, width - marker.length(), false)));
        }
        return lines;
    }

    private List<AttributedString> table(Node table) {
        List<List<AttributedString>> rows = new ArrayList<>();
        Map<Integer, Integer> widths = new HashMap<>();
        for (Node section : children(table)) {
            for (Node row : children(section)) {
                List<AttributedString> cells = new ArrayList<>();
                for (Node cell : children(row)) {
                    AttributedString text = inline(cell, (rows.isEmpty() ? Style.STRONG : Style.PLAIN).look());
                    widths.merge(cells.size(), Math.min(WIDEST / 2, text.columnLength()), Math::max);
                    cells.add(text);
                }
                rows.add(cells);
            }
        }
        List<AttributedString> lines = new ArrayList<>();
        for (List<AttributedString> row : rows) {
            AttributedStringBuilder line = new AttributedStringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i));
                if (i < row.size() - 1) {
                    int padding = widths.getOrDefault(i, 0) - row.get(i).columnLength();
                    line.append(Style.FAINT.of(" ".repeat(Math.max(0, padding)) + " │ "));
                }
            }
            lines.add(line.toAttributedString());
        }
        return lines;
    }

    private AttributedString inline(Node parent, AttributedStyle look) {
        AttributedStringBuilder text = new AttributedStringBuilder();
        for (Node node : children(parent)) {
            if (node instanceof Text plain) {
                // Masked again, because the parser has resolved escapes and entities.
                text.append(console.text(plain.getLiteral(), Style.PLAIN).toString(), look);
            } else if (node instanceof Code code) {
                text.append(Style.NAME.of(code.getLiteral()));
            } else if (node instanceof HtmlInline html) {
                text.append(Style.PLAIN.of(html.getLiteral()));
            } else if (node instanceof SoftLineBreak || node instanceof HardLineBreak) {
                text.append("\n");
            } else if (node instanceof Link link) {
                text.append(inline(node, look.underline())).append(target(link.getDestination()));
            } else if (node instanceof Image image) {
                text.append(inline(node, look)).append(target(image.getDestination()));
            } else {
                text.append(inline(
                        node,
                        node instanceof StrongEmphasis
                                ? look.bold()
                                : node instanceof Emphasis ? look.italic() : look));
            }
        }
        return text.toAttributedString();
    }

    private AttributedString target(String destination) {
        return console.text(" (" + destination + ")", Style.FAINT);
    }

    private static List<AttributedString> literal(String text, Style style) {
        return text.lines().map(style::of).toList();
    }

    private static List<AttributedString> indented(String first, String rest, List<AttributedString> lines) {
        List<AttributedString> result = new ArrayList<>();
        for (AttributedString line : lines.isEmpty() ? List.of(AttributedString.EMPTY) : lines) {
            result.add(AttributedString.join(
                    AttributedString.EMPTY, Style.FAINT.of(result.isEmpty() ? first : rest), line));
        }
        return result;
    }

    private static boolean isDeeperThan(Node node, int levels) {
        return levels == 0 || children(node).stream().anyMatch(child -> isDeeperThan(child, levels - 1));
    }

    private static List<Node> children(Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext)
                .toList();
    }
}
