package dev.satchel.sync;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.ObjectWriter;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.secrets.Secret;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/**
 * Passes every unpushed commit through the gate, whoever made it: its message, its author, and each new path and blob.
 *
 * <p>A commit that may not leave is rewritten without what was found, and so are those after it. The files on disk are
 * not touched, so a withheld file simply shows as changed again, and is held back like any other.
 */
public final class Outbound {
    private final Repo repo;
    private final Filters filters;
    private final Gate gate;
    private final @Nullable ObjectId published;

    private final Map<ObjectId, ObjectId> rewritten = new HashMap<>();
    /** For each path, the blobs that must not leave and what stands in for each; empty means no file. */
    private final Map<String, Map<Blob, Optional<Blob>>> substitutes = new HashMap<>();

    private final Map<String, Hold> holds = new TreeMap<>();
    /** New files that are held back as a whole. */
    private final Set<String> withheld = new HashSet<>();

    /** The old paths of files that were moved and then held back. Other devices keep them meanwhile. */
    private final Set<String> leftInPlace = new HashSet<>();

    /**
     * What was found.
     *
     * @param tip the clean equivalent of the tip; the tip itself if all was well
     * @param holds what had to be left out. Clear text that could be encrypted instead is not among them.
     */
    public record Result(ObjectId tip, List<Hold> holds) {}

    public Outbound(Store store, Filters filters, Gate gate, @Nullable ObjectId published) throws IOException {
        this.repo = store.git();
        this.filters = filters;
        this.gate = gate;
        this.published = published;
    }

    /** Checks the commits of {@code tip} that none of {@code known} has. No ref is moved. */
    public Result clean(ObjectId tip, Collection<ObjectId> known, Progress progress) throws IOException {
        List<RevCommit> commits = repo.commitsSince(tip, known);
        PrivateHistory hidden = new PrivateHistory(repo, filters, commits);
        for (RevCommit commit : commits) {
            try (ObjectWriter writer = repo.writer(0)) {
                clean(commit, hidden, writer, progress);
            }
        }
        return new Result(rewritten.getOrDefault(tip, tip), List.copyOf(holds.values()));
    }

    private void clean(RevCommit commit, PrivateHistory hidden, ObjectWriter writer, Progress progress)
            throws IOException {
        List<ObjectId> parents = Arrays.stream(commit.getParents())
                .map(parent -> rewritten.getOrDefault(parent, parent))
                .toList();
        List<Delta> introduced = repo.introducedBy(commit);
        progress.begin("Scanning", introduced.size());
        // MEMORY.md last, since it loses the lines of the new files that are held back.
        introduced.sort(Comparator.comparing(delta -> delta.path().equals(Layout.INDEX)));
        for (Delta delta : introduced) {
            if (delta.after() != null) {
                inspect(delta.path(), delta.after(), parents, hidden, writer);
            }
            progress.step();
        }
        List<Delta> edits = keptInPlace(commit, introduced, parents);
        for (Map.Entry<String, Map<Blob, Optional<Blob>>> file : substitutes.entrySet()) {
            Blob blob = repo.find(commit, file.getKey());
            Optional<Blob> substitute = file.getValue().get(blob);
            if (substitute != null) {
                edits.add(new Delta(file.getKey(), blob, substitute.orElse(null)));
            }
        }
        List<Finding> inMessage = findingsIn(commit);
        if (!inMessage.isEmpty()) {
            Finding first = inMessage.get(0);
            String reason = "its message or author held " + first.title();
            holds.put(first.path(), new Hold(first.path(), reason, "", inMessage));
        }
        if (!edits.isEmpty() || !inMessage.isEmpty() || !parents.equals(List.of(commit.getParents()))) {
            PersonIdent author = commit.getAuthorIdent();
            String name = gate.mask(author.getName());
            String email = gate.mask(author.getEmailAddress());
            PersonIdent masked = new PersonIdent(name, email, author.getWhenAsInstant(), author.getZoneId());
            ObjectId tree = writer.tree(commit, edits);
            rewritten.put(commit, writer.commit(tree, parents, masked, gate.mask(commit.getFullMessage())));
        }
    }

    private List<Finding> findingsIn(RevCommit commit) throws IOException {
        SecretScanner scanner = gate.rules().scanner();
        // The raw object has every header, a merged tag's message included; only the message may need decoding.
        List<Secret> secrets = scanner.scan(commit.getRawBuffer());
        String place = "commit " + commit.name().substring(0, 8);
        return gate.findings(place, secrets.isEmpty() ? scanner.scan(commit.getFullMessage()) : secrets, false);
    }

    /** Takes back the deleting half of each move whose other half is held back. */
    private List<Delta> keptInPlace(RevCommit commit, List<Delta> introduced, List<ObjectId> parents)
            throws IOException {
        Set<String> heldNames = introduced.stream()
                .filter(delta -> delta.before() == null && holds.containsKey(delta.path()))
                .map(delta -> PathRules.fileName(delta.path()))
                .collect(Collectors.toSet());
        Renames renames = new Renames(repo, filters, heldNames.isEmpty() ? List.of() : introduced);
        for (Delta delta : introduced) {
            if (delta.after() == null && !heldNames.isEmpty()) {
                String target = renames.find(delta.path(), requireNonNull(delta.before()));
                if (heldNames.contains(PathRules.fileName(target == null ? delta.path() : target))) {
                    leftInPlace.add(delta.path());
                }
            }
        }
        List<Delta> edits = new ArrayList<>();
        for (String path : leftInPlace) {
            Blob earlier = earlier(path, parents);
            if (earlier != null && repo.find(commit, path) == null) {
                edits.add(new Delta(path, null, earlier));
            }
        }
        return edits;
    }

    private void inspect(String path, Blob blob, List<ObjectId> parents, PrivateHistory hidden, ObjectWriter writer)
            throws IOException {
        if (substitutes.getOrDefault(path, Map.of()).containsKey(blob)) {
            return;
        }
        Optional<Hold> hold = blob.isSubmodule() ? Optional.empty() : gate.inspect(path, repo.size(blob));
        if (hold.isEmpty()) {
            byte[] bytes = blob.isSubmodule() ? new byte[0] : repo.read(blob);
            if (hidden.includes(path, blob) && !CryptKey.isCiphertext(bytes)) {
                substitute(path, blob, earlier(path, parents));
                return;
            }
            // Another filter, such as git-lfs, was run by the git that made the commit, if that git has it.
            Optional<byte[]> stored = filters.isEncrypted(path)
                    ? filters.toStored(path, bytes)
                    : filters.isRunByNobody(path)
                            ? Optional.empty()
                            : Optional.of(hidden.withoutIndexLines(path, bytes, withheld));
            hold = stored.isPresent()
                    ? gate.inspect(path, stored.get(), published)
                    : Optional.of(Hold.because(path, filters.whyNotStored(path)));
            if (hold.isEmpty() && !Arrays.equals(stored.orElseThrow(), bytes)) {
                substitute(path, blob, writer.blob(stored.orElseThrow(), blob.isExecutable()));
            }
        }
        if (hold.isPresent()) {
            holds.put(path, hold.get());
            Blob earlier = earlier(path, parents);
            if (earlier == null && hold.get().findings().isEmpty()) {
                withheld.add(path);
            }
            substitute(path, blob, earlier);
        }
    }

    /** In a merge the last parent is the remote's, whose version holds the other devices' edits. */
    private @Nullable Blob earlier(String path, List<ObjectId> parents) throws IOException {
        return parents.isEmpty() ? null : repo.find(parents.get(parents.size() - 1), path);
    }

    private void substitute(String path, Blob blob, @Nullable Blob substitute) {
        substitutes.computeIfAbsent(path, p -> new HashMap<>()).put(blob, Optional.ofNullable(substitute));
    }
}
