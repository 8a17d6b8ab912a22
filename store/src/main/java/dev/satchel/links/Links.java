package dev.satchel.links;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds and rewrites the markdown, reference and wiki links of a text. What stands in code is no link. */
public final class Links {
    /** Destinations may hold spaces and one level of brackets: people write them so, though the spec does not. */
    private static final Pattern LINK = Pattern.compile("\\]\\(<([^<>\\r\\n]{1,900})>"
            + "|\\]\\(((?:[^()\\r\\n\"]{1,300}+|\\([^()\\r\\n]{0,100}+\\)){1,9}+)[\")]"
            + "|(?m:^) {0,3}\\[[^\\]\\r\\n^]{1,200}+\\]: ++(\\S{1,900}+)"
            + "|\\[\\[([^\\[\\]|#\\r\\n]{1,300}+)(?=[\\]|#])");

    private static final int WIKI_GROUP = 4;
    private static final Pattern ELSEWHERE = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:|[/~]");

    private Links() {}

    /** The links of the file at {@code path}, in order. */
    public static List<Link> find(String path, String content) {
        List<Link> links = new ArrayList<>();
        BitSet code = null;
        for (Matcher match = LINK.matcher(content); match.find(); ) {
            int group = 1;
            while (match.start(group) < 0) {
                group++;
            }
            String written = match.group(group).split("#", -1)[0].stripTrailing();
            if (group == WIKI_GROUP && written.endsWith("\\")) {
                // In a table, the bar before a wiki link's label is escaped.
                written = written.substring(0, written.length() - 1);
            }
            String target = group == WIKI_GROUP ? written.strip() : resolve(path, written);
            if (!target.isEmpty()) {
                code = code == null ? codeIn(content) : code;
                int start = match.start(group);
                if (!code.get(start)) {
                    links.add(new Link(start, start + written.length(), target, group == WIKI_GROUP));
                }
            }
        }
        return links;
    }

    /** The text of a file that is going from {@code oldPath} to {@code newPath}, while {@code moves} take place. */
    public static String mend(String content, String oldPath, String newPath, Map<String, String> moves) {
        StringBuilder mended = new StringBuilder();
        int done = 0;
        for (Link link : find(oldPath, content)) {
            String target = moves.keySet().stream()
                    .filter(link::leadsTo)
                    .findFirst()
                    .map(moves::get)
                    .orElse(null);
            String destination = null;
            if (link.wiki()) {
                destination = target == null || link.leadsTo(target) ? null : PathRules.stem(target);
            } else if (target != null || !PathRules.parent(oldPath).equals(PathRules.parent(newPath))) {
                destination = destination(newPath, target == null ? link.target() : target);
            }
            if (destination != null) {
                mended.append(content, done, link.start()).append(destination);
                done = link.end();
            }
        }
        return mended.append(content, done, content.length()).toString();
    }

    /** How the file at {@code from} writes a link to {@code target}. */
    public static String destination(String from, String target) {
        String folder = PathRules.parent(from);
        StringBuilder written = new StringBuilder();
        while (!folder.isEmpty() && !target.startsWith(folder + "/")) {
            folder = PathRules.parent(folder);
            written.append("../");
        }
        target.substring(folder.isEmpty() ? 0 : folder.length() + 1).chars().forEach(c -> {
            if (c <= ' ' || "%#()<>\"\\`:[]".indexOf(c) >= 0) {
                written.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            } else {
                written.append((char) c);
            }
        });
        return written.toString();
    }

    /** The store path that a destination means; empty for a web address or a place outside the store. */
    private static String resolve(String from, String written) {
        if (written.isBlank() || ELSEWHERE.matcher(written).lookingAt()) {
            return "";
        }
        Deque<String> names = new ArrayDeque<>();
        for (String name : (PathRules.parent(from) + "/" + decode(written.strip())).split("/", -1)) {
            if (name.equals("..")) {
                if (names.pollLast() == null) {
                    return "";
                }
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    private static String decode(String written) {
        try {
            return URLDecoder.decode(written.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return written;
        }
    }

    private static BitSet codeIn(String content) {
        BitSet code = new BitSet();
        if (content.indexOf('`') < 0 && !content.contains("~~~") && !content.contains("    ")) {
            return code;
        }
        Parser parser = Parser.builder()
                .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
                .build();
        Deque<Node> todo = new ArrayDeque<>(List.of(parser.parse(content)));
        while (!todo.isEmpty()) {
            Node node = todo.pop();
            if (node instanceof Code || node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
                node.getSourceSpans().forEach(s -> code.set(s.getInputIndex(), s.getInputIndex() + s.getLength()));
            }
            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
                todo.push(child);
            }
        }
        return code;
    }
}
