package dev.satchel.conversations;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileMutex;
import dev.satchel.files.PrivateFiles;
import dev.satchel.filter.KeyRing;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import dev.satchel.git.Repo;
import dev.satchel.git.StaleLocks;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.StoredConfig;

/**
 * How conversations are linked on this device. It is local state: nothing in the store can switch them on, or say
 * where they go.
 *
 * @param directory holds the archive and the {@link SyncState}
 * @param agent Claude Code's folder as it was when linked, so that a service without the shell's variables finds it
 */
record ConversationLink(Store store, Path directory, AgentFolder agent, Map<String, Object> maps) {
    private static final String STATE = "conversations";

    /** Empty unless they are linked. */
    static Optional<ConversationLink> of(Store store) throws IOException {
        Map<String, Object> saved = Json.asObject(store.state().file().read().get(STATE));
        Path agent = Path.of(Json.asString(saved.get("agent")));
        return saved.isEmpty() ? Optional.empty() : Optional.of(of(store, agent, Json.asObject(saved.get("maps"))));
    }

    static ConversationLink of(Store store, Path agent, Map<String, Object> maps) throws IOException {
        // Not in the cache: it may hold the only copy of what has expired here and was not sent yet.
        Path archives = store.home().root().resolve(STATE);
        Path directory = archives.resolve(store.journalDirectory().getFileName());
        return new ConversationLink(store, directory, new AgentFolder(agent), maps);
    }

    void save() throws IOException {
        store.state().set(STATE, Json.object("agent", agent.root().toString(), "maps", maps));
    }

    void forget() throws IOException {
        store.state().file().update(state -> state.remove(STATE));
    }

    Optional<FileMutex> lock(Duration patience, Progress progress) throws IOException {
        return FileMutex.acquire(directory.resolveSibling(directory.getFileName() + ".mutex"), patience, progress);
    }

    /** Opens the archive's repository, and first makes it if need be. Call it under the lock. */
    Repo create(Progress progress) throws IOException {
        PrivateFiles.createDirectories(directory);
        Repo.discardIfHalfMade(directory);
        if (!Files.exists(directory.resolve(".git"))) {
            Repo.create(directory);
        }
        StaleLocks.clearLocal(directory.resolve(".git"), progress);
        Repo repo = Repo.open(directory);
        StoredConfig config = repo.jgit().getConfig();
        if (config.getString("core", null, "compression") == null) {
            // Ciphertext neither shrinks nor has deltas, and git would spend minutes finding that out.
            config.setInt("core", null, "compression", 0);
            config.setString("core", null, "bigFileThreshold", "256k");
            config.setBoolean("core", null, "logAllRefUpdates", false);
            config.save();
        }
        return repo;
    }

    boolean exists() {
        return Files.exists(directory.resolve(".git/config"));
    }

    Origin origin(Repo repo) throws IOException {
        Duration silence = store.gitProgram().silenceLimit();
        return new Origin(repo, new GitProgram(store.environment(), directory, silence));
    }

    SyncState state() throws IOException {
        return new SyncState(directory.resolve("ledger.json"));
    }

    KeyRing keys() {
        return new KeyRing(store.gitDirectory());
    }

    /** The key that the archive was written with. */
    ArchiveCipher cipher(Repo repo) throws IOException {
        CryptKey key = keys().find(CryptKey.DEFAULT_NAME).orElseThrow(ConversationLink::noKey);
        if (!ArchiveRemote.fits(repo, repo.head(), key)) {
            throw SatchelException.failed(
                    "The store's key is no longer the one that this device's conversations were encrypted with.",
                    "Run `satchel link conversations --remote URL` again.");
        }
        return new ArchiveCipher(key);
    }

    static SatchelException noKey() {
        return SatchelException.failed(
                "Conversations are encrypted with the store's key, and this device does not have it.",
                "Run `satchel key export FILE` on a device that has it, then `satchel key import FILE` here, and try again.");
    }
}
