package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Delta;
import dev.satchel.git.RemoteUrls;
import dev.satchel.git.Repo;
import dev.satchel.internal.claude.AutoMemory;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** This device's linked conversations, open and locked against other processes. */
public final class Conversations implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final ConversationLink link;
    private final FileMutex lock;
    private final Progress progress;
    private final Archive archive;
    private final SyncState state;
    private final FolderMapping mapping;
    private final ArchiveRemote remote;

    /**
     * What a sync did.
     *
     * @param received how many files it wrote into the agent's folder
     * @param sent of how many files it sent something
     * @param waiting how many files have news that could not be written yet, as while the agent is in mid-line
     * @param failure why the remote could not be used; what is new here is kept, and goes out with the next sync
     */
    public record Synced(
            int received,
            int sent,
            long sentBytes,
            int waiting,
            List<String> warnings,
            @Nullable SatchelException failure) {}

    /**
     * How things stand, without asking the remote.
     *
     * @param unsent how many files changed since the last sync, or were not sent by it
     */
    public record Standing(String remote, Path agentFolder, Map<String, Object> maps, int unsent, int waiting) {}

    /**
     * What an import did.
     *
     * @param imported how many files had something new
     * @param skipped why a file was passed over, by its path
     */
    public record TakenIn(int imported, Map<String, String> skipped) {}

    private Conversations(ConversationLink link, FileMutex lock, Repo repo, Progress progress) throws IOException {
        this.link = link;
        this.lock = lock;
        this.progress = progress;
        ArchiveCipher cipher = link.cipher(repo);
        archive = new Archive(repo, cipher);
        state = link.state();
        mapping = new FolderMapping(
                link.store(), FolderMapping.homeOf(link.store().environment()), link.maps(), state);
        remote = new ArchiveRemote(archive, link.origin(repo), cipher, state, progress);
    }

    public static boolean isLinked(Store store) throws IOException {
        return ConversationLink.of(store).isPresent();
    }

    /** Waits for its turn. Refuses if they are not linked. */
    public static Conversations open(Store store, Progress progress) throws IOException {
        ConversationLink link = require(store);
        return open(link, await(link, progress), progress);
    }

    /** Empty if another process is at work on them. */
    public static Optional<Conversations> openIfFree(Store store, Progress progress) throws IOException {
        ConversationLink link = require(store);
        Optional<FileMutex> lock = link.lock(Duration.ZERO, progress);
        return lock.isEmpty() ? Optional.empty() : Optional.of(open(link, lock.get(), progress));
    }

    private static Conversations open(ConversationLink link, FileMutex lock, Progress progress) throws IOException {
        Repo repo = null;
        try {
            if (!link.exists()) {
                throw SatchelException.failed(
                        link.directory() + " has gone.", "Run `satchel link conversations --remote URL` again.");
            }
            repo = link.create(progress);
            return new Conversations(link, lock, repo, progress);
        } catch (IOException | RuntimeException e) {
            if (repo != null) {
                repo.close();
            }
            lock.close();
            throw e;
        }
    }

    static ConversationLink require(Store store) throws IOException {
        return ConversationLink.of(store)
                .orElseThrow(() -> SatchelException.failed(
                        "Conversations are not linked on this device.",
                        "`satchel link conversations --remote URL` links them."));
    }

    static FileMutex await(ConversationLink link, Progress progress) throws IOException {
        return link.lock(PATIENCE, progress)
                .orElseThrow(() -> SatchelException.failed(
                        "Another Satchel is still carrying conversations.", "Try again when it has finished."));
    }

    /** Fetches, packs what is new here, writes what is new there, and with {@code sends} pushes. */
    public Synced sync(boolean sends) throws IOException {
        remote.mark();
        List<String> warnings = new ArrayList<>();
        // Whatever is wrong with the remote, what is new here is packed before the agent lets it expire.
        SatchelException failure = failureOf(() -> receive(warnings));
        int received = packAndUnpack(warnings).size();
        List<Delta> sent = new ArrayList<>();
        if (sends && failure == null) {
            failure = failureOf(() -> sent.addAll(remote.send()));
        }
        long bytes = 0;
        for (Delta delta : sent) {
            bytes += archive.repo().size(Objects.requireNonNull(delta.after()));
        }
        int files = keys(sent.stream().map(Delta::path)).size();
        return new Synced(received, files, bytes, waiting(), List.copyOf(warnings), failure);
    }

    private void receive(List<String> warnings) throws IOException {
        remote.receive();
        List<String> refused = remote.refused();
        if (!refused.isEmpty()) {
            warnings.add("Refused from the conversations' repository, as damaged or not of your key: "
                    + Words.some(refused, 3) + ". A device that has it whole puts it back; or remove it with git.");
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private static @Nullable SatchelException failureOf(Step step) throws IOException {
        try {
            step.run();
            return null;
        } catch (SatchelException e) {
            if (e.kind() == SatchelException.Kind.CANCELLED) {
                throw e;
            }
            return e;
        }
    }

    public Standing standing() throws IOException {
        Set<String> unsent = keys(remote.outgoing().stream().map(Delta::path));
        Map<String, SyncState.Entry> known = new HashMap<>(state.files);
        for (AgentFolder.Found file : ChunkPacker.changed(link.agent(), known)) {
            SyncState.Entry entry = known.get(file.item().path());
            unsent.add(entry == null ? file.item().path() : entry.key());
        }
        String url = RemoteUrls.withoutCredentials(remote.origin().url().orElse(""));
        return new Standing(url, link.agent().root(), link.maps(), unsent.size(), waiting());
    }

    /** Writes sessions that have gone from the agent's folder back into it, as new, and returns the files written. */
    public List<Path> restore(List<Transcript> transcripts, List<String> warnings) throws IOException {
        for (Transcript transcript : transcripts) {
            if (!transcript.key().isEmpty()) {
                state.incoming.addAll(archive.chunksUnder(Archive.sessionOf(transcript.key())));
            }
        }
        PrivateFiles.createDirectories(link.agent().root());
        Set<String> wanted = transcripts.stream()
                .map(transcript -> Archive.sessionOf(transcript.key()))
                .collect(Collectors.toSet());
        List<Path> files = new ArrayList<>();
        for (String path : packAndUnpack(warnings)) {
            SyncState.Entry entry = state.files.get(path);
            if (entry != null && wanted.contains(Archive.sessionOf(entry.key()))) {
                // With its old time, the agent would delete it again at its next start.
                files.add(Files.setLastModifiedTime(link.agent().resolve(path), FileTime.from(FileStat.now())));
            }
        }
        return files;
    }

    /** Counts the conversation files in a folder laid out like Claude Code's own, such as claude-code-sync's. */
    public static int countIn(Path folder) throws IOException {
        return new AgentFolder(folder).list().size();
    }

    /** Adds such a folder's conversations, which the next sync delivers and sends. It changes nothing there. */
    public TakenIn takeIn(Path folder) throws IOException {
        remote.mark();
        ChunkPacker packer = new ChunkPacker(archive, new AgentFolder(folder), "", mapping, progress);
        try {
            packer.run(new HashMap<>());
        } finally {
            state.incoming.addAll(packer.added);
            state.save();
        }
        return new TakenIn(keys(packer.added.stream()).size(), packer.skipped);
    }

    /** Packs, then delivers, so that no file is overwritten before the archive has it. Returns the paths written. */
    private List<String> packAndUnpack(List<String> warnings) throws IOException {
        AgentFolder agent = link.agent();
        if (!Files.isDirectory(agent.root()) && !state.files.isEmpty()) {
            warnings.add(agent.root()
                    + " is missing, so its conversations were skipped. If it is gone for good, make it again.");
            return List.of();
        }
        mapping.noteProject(link.store().environment().workingDirectory().toString());
        ChunkPacker packer = new ChunkPacker(archive, agent, mapping.home(), mapping, progress);
        // On a failure the state is not saved, since it might list files that the archive lacks.
        packer.run(state.files);
        packer.skipped.forEach((path, why) -> warnings.add(path + " was skipped: " + why + "."));
        ChunkUnpacker unpacker = new ChunkUnpacker(
                archive, agent, mapping, new AutoMemory(link.store().environment(), agent.root()), progress);
        try {
            unpacker.run(packer.added);
        } finally {
            state.save();
        }
        warnings.addAll(unpacker.warnings);
        return unpacker.written;
    }

    private int waiting() {
        return keys(state.incoming.stream()).size();
    }

    private static Set<String> keys(Stream<String> paths) {
        return paths.filter(Archive::isChunk).map(PathRules::parent).collect(Collectors.toCollection(HashSet::new));
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            archive.close();
        }
    }
}
