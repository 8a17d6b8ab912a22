package dev.satchel.dashboard.api;

import static java.util.Objects.requireNonNullElse;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.links.Links;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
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
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.commonmark.parser.Parser;

/**
 * Markdown as a JSON tree, of strings and of objects with a {@code tag} and {@code children}. The page makes elements of
 * it and never parses HTML, so markup in a memory can only be text.
 */
record MarkdownTree(String path) {
    private static final int DEEPEST = 60;

    /** Parsed, a text takes a hundred times its size. */
    private static final int LONGEST = 300_000;

    private static final Parser PARSER =
            Parser.builder().extensions(List.of(TablesExtension.create())).build();
    private static final Pattern WEB = Pattern.compile("(?i)(https?://|mailto:).*");
    private static final Pattern WIKI_LINK =
            Pattern.compile("\\[\\[([^\\[\\]|#]{1,300}+)(?:#[^\\[\\]|]{0,300}+)?(?:\\|([^\\[\\]]{1,300}+))?]]");
    private static final Map<Class<?>, String> TAGS = Map.ofEntries(
            Map.entry(Paragraph.class, "p"),
            Map.entry(BlockQuote.class, "blockquote"),
            Map.entry(BulletList.class, "ul"),
            Map.entry(ListItem.class, "li"),
            Map.entry(Emphasis.class, "em"),
            Map.entry(StrongEmphasis.class, "strong"),
            Map.entry(ThematicBreak.class, "hr"),
            Map.entry(HardLineBreak.class, "br"),
            Map.entry(TableBlock.class, "table"),
            Map.entry(TableHead.class, "thead"),
            Map.entry(TableBody.class, "tbody"),
            Map.entry(TableRow.class, "tr"));

    /** Thrown at a depth that no text has unless it is meant to exhaust a stack. */
    private static final class TooDeep extends RuntimeException {}

    /** The links of the text are taken as those of the file at {@code path}. */
    static List<Object> of(String path, String markdown) {
        if (markdown.length() > LONGEST) {
            return List.of(element("pre", List.of(markdown)));
        }
        try {
            return new MarkdownTree(path).children(PARSER.parse(markdown), 0);
        } catch (TooDeep | StackOverflowError e) {
            return List.of(element("pre", List.of(markdown)));
        }
    }

    private List<Object> children(Node parent, int depth) {
        if (depth > DEEPEST) {
            throw new TooDeep();
        }
        List<Object> children = new ArrayList<>();
        for (Node node = parent.getFirstChild(); node != null; node = node.getNext()) {
            if (node instanceof Text text) {
                addWithWikiLinks(text.getLiteral(), children);
            } else {
                children.add(convert(node, children(node, depth + 1)));
            }
        }
        return children;
    }

    private Object convert(Node node, List<Object> children) {
        if (node instanceof SoftLineBreak) {
            // Agents begin a line with a label such as **Why:**, and mean it as a line of its own.
            return node.getNext() instanceof StrongEmphasis ? element("br", List.of()) : "\n";
        } else if (node instanceof HtmlInline html) {
            return html.getLiteral();
        } else if (node instanceof HtmlBlock html) {
            return element("markup", List.of(html.getLiteral()));
        } else if (node instanceof Code code) {
            return element("code", List.of(code.getLiteral()));
        } else if (node instanceof FencedCodeBlock code) {
            return element("pre", List.of(code.getLiteral()));
        } else if (node instanceof IndentedCodeBlock code) {
            return element("pre", List.of(code.getLiteral()));
        } else if (node instanceof Heading heading) {
            return element("h" + heading.getLevel(), children);
        } else if (node instanceof TableCell cell) {
            return element(cell.isHeader() ? "th" : "td", children);
        } else if (node instanceof OrderedList list) {
            return Json.object("tag", "ol", "start", list.getMarkerStartNumber(), "children", children);
        } else if (node instanceof Link link) {
            return link("a", link.getDestination(), children);
        } else if (node instanceof Image image) {
            return link("image", image.getDestination(), children);
        }
        return element(TAGS.getOrDefault(node.getClass(), "span"), children);
    }

    /** It gets an {@code href} for the web, a {@code path} for markdown in the store, and else leads nowhere. */
    private Map<String, Object> link(String tag, String destination, List<Object> children) {
        Map<String, Object> link = element(tag, children);
        if (WEB.matcher(destination).matches()) {
            link.put("href", destination);
        } else {
            Links.find(path, "[](<" + destination + ">)").stream()
                    .filter(found -> PathRules.isMarkdown(found.target()))
                    .findFirst()
                    .ifPresent(found -> link.put("path", found.target()));
        }
        return link;
    }

    private static void addWithWikiLinks(String text, List<Object> children) {
        int done = 0;
        for (Matcher wiki = WIKI_LINK.matcher(text); wiki.find(); done = wiki.end()) {
            children.add(text.substring(done, wiki.start()));
            String label = requireNonNullElse(wiki.group(2), wiki.group(1));
            children.add(Json.object("tag", "a", "path", wiki.group(1).strip(), "children", List.of(label)));
        }
        children.add(text.substring(done));
    }

    private static Map<String, Object> element(String tag, List<Object> children) {
        return Json.object("tag", tag, "children", children);
    }
}
