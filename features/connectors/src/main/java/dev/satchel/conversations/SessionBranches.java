package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.conversations.MessageTree.Node;
import dev.satchel.conversations.MessageTree.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sorts the chunks of a session that several devices wrote to into branches.
 *
 * <p>A transcript is a tree, and Claude Code resumes the branch whose lines stand last in the file. So if the laptop
 * went on from x with a, and the desktop with b, appending b on the laptop would hide a. The first branch here is that
 * of the local file. A chunk continues a branch if it follows the last thing said there, or else if the device that
 * said it also wrote the chunk: that device has gone back on purpose, or ran tools side by side. Any other chunk begins
 * a branch, unless nothing is said in it, as when a session was only opened and closed.
 *
 * <p>All of this is worked out anew from the archive, so there is no state to lose.
 */
final class SessionBranches {
    /** {@code place} is the node that the line is, names, or stands after in its chunk. */
    private record Line(long id, @Nullable Node place, boolean isNode, boolean isBookkeeping) {}

    private record ChunkLines(String path, String writer, List<Line> lines) {}

    private final MessageTree tree = new MessageTree();
    private final List<ChunkLines> chunks = new ArrayList<>();
    private final Map<Long, Line> linesById = new HashMap<>();
    private final Set<Node> inLocalFile = new HashSet<>();
    /** Other devices' nodes in the local file that this device has since gone past, each with the node that did. */
    private final Map<Node, Node> bypassed = new HashMap<>();

    private final List<Branch> branches = new ArrayList<>(List.of(new Branch()));
    private final Set<String> arrived;

    /** One way in which the session went on. */
    final class Branch {
        private final Set<String> paths = new HashSet<>();
        private final List<Node> ends = new ArrayList<>();
        private @Nullable Node lastSaid;

        private final List<List<Node>> saidByChunk = new ArrayList<>();

        /** For each of its chunks, the id of the first thing said there that is not in the local file's branch too. */
        List<String> starts() {
            Node own = branches.get(0).lastSaid;
            return saidByChunk.stream()
                    .flatMap(said -> said.stream()
                            .filter(node -> own == null || !own.follows(node))
                            .limit(1))
                    .map(node -> node.uuid)
                    .toList();
        }

        /** The ids of the lines that a session of its own leaves out: those of the other branches. */
        LineIds otherLines() {
            Set<Node> ancestors = ancestors();
            return idsOutside((chunk) -> {
                boolean isEarlier = chunk.lines().stream().anyMatch(line -> ancestors.contains(line.place()));
                // The results of tools that ran side by side are in the turn, though they are no ancestors.
                return line -> paths.contains(chunk.path())
                        || (isEarlier
                                && (line.place() == null
                                        || ancestors.contains(line.place())
                                        || ancestors.contains(line.place().prompt)));
            });
        }

        private Set<Node> ancestors() {
            Set<Node> found = new HashSet<>();
            for (Node end : ends) {
                Node node = end;
                while (node != null && found.add(node)) {
                    node = node.parent;
                }
            }
            return found;
        }
    }

    /** {@code file} is the local transcript, if there is one, and {@code me} the writer of this device's chunks. */
    SessionBranches(
            Archive archive, String key, Collection<String> arrived, @Nullable Path file, String me, Progress progress)
            throws IOException {
        this.arrived = new HashSet<>(arrived);
        read(archive, key, progress);
        if (file != null) {
            readLocal(file, me);
        }
        Map<String, Branch> lastOfWriter = new HashMap<>();
        for (ChunkLines chunk : chunks) {
            // What this device wrote and its file lacks, the agent has removed.
            if (file == null || !chunk.writer().equals(me)) {
                Branch usual = lastOfWriter.getOrDefault(chunk.writer(), branches.get(0));
                assign(chunk, usual).ifPresent(branch -> lastOfWriter.put(chunk.writer(), branch));
            }
        }
        if (file == null) {
            // A session that had expired here comes back as this device left it.
            Collections.swap(branches, 0, branches.indexOf(lastOfWriter.getOrDefault(me, branches.get(0))));
        }
    }

    /** The ids of the lines that must not be appended to the local file. */
    LineIds notForLocalFile() {
        Branch own = branches.get(0);
        if (inLocalFile.isEmpty() && branches.size() > 1) {
            return own.otherLines();
        }
        Set<Node> ancestors = own.ancestors();
        return idsOutside(chunk -> {
            boolean isNew = arrived.contains(chunk.path());
            boolean isOwn = own.paths.contains(chunk.path());
            boolean isInNoBranch = branches.stream().noneMatch(branch -> branch.paths.contains(chunk.path()));
            return line -> (isNew && (isOwn || (isInNoBranch && line.isBookkeeping())))
                    || (line.isNode() && ancestors.contains(line.place()) && !inLocalFile.contains(line.place()));
        });
    }

    /** The branches, but for the local file's, that a new chunk has added to or gone past. */
    List<Branch> othersWithNews() {
        Set<Node> fresh = chunks.stream()
                .filter(chunk -> arrived.contains(chunk.path()))
                .flatMap(chunk -> chunk.lines().stream())
                .filter(Line::isNode)
                .map(Line::place)
                .collect(Collectors.toSet());
        return branches.stream()
                .skip(1)
                .filter(branch ->
                        !Collections.disjoint(branch.paths, arrived) || fresh.contains(bypassed.get(branch.lastSaid)))
                .toList();
    }

    /** How a file that was made from a branch stands to it now. */
    enum Copy {
        /** Nothing was said in it that the session lacks. */
        UNCHANGED,
        /** The user has gone on in it, from the branch's end. */
        CONTINUED,
        /** The user has gone on in it, and the branch has grown since. */
        DIVERGED
    }

    Copy compare(Branch branch, Path file) throws IOException {
        Set<String> said = new HashSet<>();
        MessageTree copy = new MessageTree();
        try (LogReader lines = LogReader.of(file)) {
            for (LogLine line = lines.next(); line != null; line = lines.next()) {
                copy.add(line, "", null)
                        .map(Reference::node)
                        .filter(Node::isSaid)
                        .ifPresent(node -> said.add(node.uuid));
            }
        }
        boolean hasEnd = branch.lastSaid != null && said.contains(branch.lastSaid.uuid);
        return said.stream().allMatch(tree::has) ? Copy.UNCHANGED : hasEnd ? Copy.CONTINUED : Copy.DIVERGED;
    }

    private void read(Archive archive, String key, Progress progress) throws IOException {
        LineIds seen = new LineIds();
        Map<String, Node> lastOfWriter = new HashMap<>();
        for (String path : archive.chunksUnder(key)) {
            String writer = archive.chunk(path).origin().writer();
            List<Line> lines = new ArrayList<>();
            archive.lines(List.of(path), seen, (chunk, id, line, rest) -> {
                progress.pulse();
                Node before =
                        lines.isEmpty() ? null : lines.get(lines.size() - 1).place();
                Line read = tree.add(line, writer, before == null ? lastOfWriter.get(writer) : before)
                        .map(found -> new Line(id, found.node(), found.isNode(), false))
                        .orElse(new Line(id, before, false, true));
                if (read.isNode()) {
                    lastOfWriter.put(writer, read.place());
                }
                lines.add(read);
                linesById.put(id, read);
            });
            chunks.add(new ChunkLines(path, writer, lines));
        }
    }

    private void readLocal(Path file, String me) throws IOException {
        LineIds ids = new LineIds();
        Node last = null;
        try (LogReader lines = LogReader.of(file)) {
            for (LogLine line = lines.next(); line != null; line = lines.next()) {
                Line known = linesById.get(ids.addNext(line));
                Node node = known != null
                        ? (known.isNode() ? known.place() : null)
                        : tree.add(line, me, last)
                                .filter(Reference::isNode)
                                .map(Reference::node)
                                .orElse(null);
                if (node != null) {
                    noteBypassed(last, node, me);
                    inLocalFile.add(node);
                    last = node;
                }
            }
        }
        branches.get(0).lastSaid = last == null ? null : last.lastSaid;
    }

    /** A window that is open does not see the turns that are appended meanwhile, and goes on from before them. */
    private void noteBypassed(@Nullable Node last, Node next, String me) {
        Node said = last == null ? null : last.lastSaid;
        if (said != null && next.writer.equals(me) && !said.writer.equals(me)) {
            for (Node node = last; node != null && !next.follows(node) && !next.follows(said); node = node.parent) {
                bypassed.put(node, next);
            }
        }
    }

    /** {@code usual} is where that writer's last chunk went. */
    private Optional<Branch> assign(ChunkLines chunk, Branch usual) {
        List<Node> nodes =
                chunk.lines().stream().filter(Line::isNode).map(Line::place).toList();
        List<Node> fresh = nodes.stream()
                .filter(node -> !inLocalFile.contains(node) || bypassed.containsKey(node))
                .toList();
        Optional<Branch> branch;
        if (!fresh.isEmpty()) {
            branch = branchFor(fresh, chunk);
        } else if (!nodes.isEmpty()) {
            branch = Optional.of(branches.get(0));
        } else {
            // A line that names an earlier leaf could make the agent resume from there.
            Node leaf = chunk.lines().isEmpty()
                    ? null
                    : chunk.lines().get(chunk.lines().size() - 1).place();
            branch = Optional.of(usual).filter(it -> leaf == null || Objects.equals(leaf.lastSaid, it.lastSaid));
        }
        branch.ifPresent(found -> found.paths.add(chunk.path()));
        return branch;
    }

    private Optional<Branch> branchFor(List<Node> fresh, ChunkLines chunk) {
        Node end = fresh.get(fresh.size() - 1);
        List<Node> said = fresh.stream().filter(Node::isSaid).toList();
        Optional<Branch> found = branches.stream()
                .filter(branch -> branch.lastSaid == null || end.follows(branch.lastSaid))
                .findFirst()
                .or(() -> branches.stream()
                        .filter(branch -> !said.isEmpty() && wasWrittenBefore(branch.lastSaid, chunk))
                        .findFirst());
        if (found.isEmpty() && !said.isEmpty()) {
            found = Optional.of(new Branch());
            branches.add(found.get());
        }
        found.ifPresent(branch -> {
            branch.lastSaid = end.lastSaid;
            branch.ends.add(end);
            branch.saidByChunk.add(said);
        });
        return found;
    }

    /** Whether the node is in an earlier chunk of the same writer. */
    private boolean wasWrittenBefore(@Nullable Node node, ChunkLines chunk) {
        return node != null
                && node.writer.equals(chunk.writer())
                && chunks.stream()
                        .takeWhile(earlier -> !earlier.path().equals(chunk.path()))
                        .flatMap(earlier -> earlier.lines().stream())
                        .anyMatch(line -> node.equals(line.place()));
    }

    private LineIds idsOutside(Function<ChunkLines, Predicate<Line>> wanted) {
        LineIds ids = new LineIds();
        for (ChunkLines chunk : chunks) {
            chunk.lines().stream().filter(wanted.apply(chunk).negate()).forEach(line -> ids.add(line.id()));
        }
        return ids;
    }
}
