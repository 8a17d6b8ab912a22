package dev.satchel.links;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.text.Words;
import java.net.URLDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds and rewrites the markdown, reference and wiki links of a text. What stands in code is no link. */
public final class Links {
    /** Destinations may hold spaces and one level of brackets: people write them so, though the spec does not. */
    private static final Pattern LINK = Pattern.compile("\\]\\(<([^<>\\r\\n]{1,900})>"
            + "|\\]\\(((?:[^()\\r\\n\"]{1,300}+|\\([^()\\r\\n]{0,100}+\\)){1,9}+)[\")]"
            + "|(?m:^) {0,3}\\[[^\\]\\r\\n^]{1,200}+\\]: ++(\\S{1,900}+)"
            + "|\\[\\[([^\\[\\]|#\\r\\n]{1,300}+)(?=[\\]|#])");

    private static final int BARE_GROUP = 2;
    private static final int WIKI_GROUP = 4;
    private static final int PIECE = 100_000;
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
            if (group == BARE_GROUP && written.endsWith("'") && written.contains(" '")) {
                // A title in single quotes.
                written = written.substring(0, written.indexOf(" '")).stripTrailing();
            } else if (group == WIKI_GROUP && written.endsWith("\\")) {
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

    /**
     * The text of a file that is going from {@code oldPath} to {@code newPath}, while {@code moves} take place. Much
     * prose and code looks like a link, so only what leads to one of the store's {@code files} is touched.
     */
    public static String mend(
            String content, String oldPath, String newPath, Map<String, String> moves, Collection<String> files) {
        boolean changesFolder = !PathRules.parent(oldPath).equals(PathRules.parent(newPath));
        return rewrite(content, oldPath, link -> {
            String moved =
                    moves.keySet().stream().filter(link::leadsTo).findFirst().orElse(null);
            if (moved == null) {
                boolean rebased = changesFolder && !link.wiki() && isFileOrFolder(link.target(), files);
                return rebased ? destination(newPath, link.target()) : null;
            }
            String target = requireNonNull(moves.get(moved));
            if (!link.wiki()) {
                return destination(newPath, target);
            }
            return link.leadsTo(target) || meansAnother(link, oldPath, moved, files) ? null : PathRules.stem(target);
        });
    }

    /** Points the wiki links that use a frontmatter's name at another. */
    public static String renameWiki(String content, String path, String oldName, String newName) {
        String old = PathRules.fold(oldName);
        return rewrite(
                content, path, link -> link.wiki() && old.equals(PathRules.fold(link.target())) ? newName : null);
    }

    private static String rewrite(String content, String path, Function<Link, @Nullable String> destinations) {
        StringBuilder mended = new StringBuilder();
        int done = 0;
        for (Link link : find(path, content)) {
            String destination = destinations.apply(link);
            if (destination != null) {
                mended.ensureCapacity(content.length() + 100);
                mended.append(content, done, link.start()).append(destination);
                done = link.end();
            }
        }
        return done == 0
                ? content
                : mended.append(content, done, content.length()).toString();
    }

    private static boolean isFileOrFolder(String path, Collection<String> files) {
        return files.stream().anyMatch(file -> file.equalsIgnoreCase(path) || file.startsWith(path + "/"));
    }

    /** Of several files with a wiki link's name, it is only known to mean the one beside it. */
    private static boolean meansAnother(Link link, String from, String moved, Collection<String> files) {
        return !PathRules.parent(from).equals(PathRules.parent(moved))
                && files.stream().anyMatch(file -> !file.equals(moved) && link.leadsTo(file));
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
            if (c == ' ' || Words.isControl(c) || "%#()<>\"\\`:[]".indexOf(c) >= 0) {
                written.append(HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(Character.toString(c).getBytes(UTF_8)));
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
        // In pieces, since the parser takes some hundred bytes for each line. An open fence is opened again in the
        // next.
        String openFence = "";
        for (int from = 0, to; from < content.length(); from = to) {
            int feed = content.indexOf('\n', from + PIECE);
            to = feed < 0 ? content.length() : feed + 1;
            Node piece = parser.parse(openFence + content.substring(from, to));
            markCode(piece, from - openFence.length(), code);
            openFence = piece.getLastChild() instanceof FencedCodeBlock fence && fence.getClosingFenceLength() == null
                    ? fence.getFenceCharacter().repeat(fence.getOpeningFenceLength()) + "\n"
                    : "";
        }
        return code;
    }

    private static void markCode(Node document, int offset, BitSet code) {
        Deque<Node> todo = new ArrayDeque<>(List.of(document));
        while (!todo.isEmpty()) {
            Node node = todo.pop();
            if (node instanceof Code || node instanceof FencedCodeBlock || node instanceof IndentedCodeBlock) {
                node.getSourceSpans()
                        .forEach(s -> code.set(offset + s.getInputIndex(), offset + s.getInputIndex() + s.getLength()));
            }
            for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
                todo.push(child);
            }
        }
    }
}
