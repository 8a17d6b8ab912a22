package dev.satchel.conversations;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.crypt.CryptKey;
import dev.satchel.files.FileMutex;
import dev.satchel.files.FileStat;
import dev.satchel.filter.Filters;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteFailure;
import dev.satchel.git.RemoteUrls;
import dev.satchel.git.Repo;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Switches conversations on and off for this device. */
public final class Linking {
    private Linking() {}

    /**
     * Checks the remote and the key, and makes a key if nothing has one yet. Carries nothing.
     *
     * @param url as typed; null keeps the address that is set
     * @param maps rules from another device's folder to one here. An empty target removes a rule
     * @return whether a key was made
     */
    public static boolean link(Store store, @Nullable String url, Map<String, String> maps, Progress progress)
            throws IOException {
        Map<String, Object> rules = Setup.of(store).map(Setup::maps).orElseGet(LinkedHashMap::new);
        maps.forEach((from, to) -> rules.compute(
                from.replaceFirst("[/\\\\]+$", ""),
                (unused, old) ->
                        to.isEmpty() ? null : store.environment().path(to).toString()));
        Setup setup = new Setup(
                store,
                Setup.directoryOf(store),
                new AgentFolder(store.environment().claudeDirectory()),
                rules);
        String address = address(setup, url);
        FileMutex lock = Conversations.await(setup, progress);
        try (lock) {
            Optional<CryptKey> key = setup.keys().find(CryptKey.DEFAULT_NAME);
            if (key.isPresent()) {
                setAsideIfOtherKeys(setup, key.get());
            }
            try (Repo repo = setup.create(progress)) {
                Origin origin = setup.origin(repo);
                String before = origin.url().orElse("");
                origin.setUrl(address);
                try {
                    check(setup, repo, origin, key.orElse(null), progress);
                } catch (IOException | RuntimeException e) {
                    origin.setUrl(before);
                    throw e;
                }
            }
            if (key.isEmpty()) {
                setup.keys().save(CryptKey.generate());
            }
            setup.save();
            return key.isEmpty();
        }
    }

    /** The address that {@link #link} would use, without credentials. Refuses one that cannot be right. */
    public static String preview(Store store, @Nullable String url) throws IOException {
        Setup setup = new Setup(store, Setup.directoryOf(store), new AgentFolder(store.root()), Map.of());
        return RemoteUrls.withoutCredentials(address(setup, url));
    }

    /** Stops carrying them, and deletes nothing. Returns where this device's encrypted copy stays. */
    public static Path unlink(Store store) throws IOException {
        Setup setup = Conversations.require(store);
        setup.forget();
        return setup.directory();
    }

    private static String address(Setup setup, @Nullable String typed) throws IOException {
        Optional<String> url = Optional.ofNullable(typed)
                .map(text -> RemoteUrls.resolve(text, setup.store().environment()));
        if (url.isEmpty() && setup.exists()) {
            try (Repo repo = Repo.open(setup.directory())) {
                url = setup.origin(repo).url();
            }
        }
        String address = url.orElseThrow(() -> SatchelException.usage(
                "Conversations need a repository of their own.",
                "Make an empty, private one, then run `satchel link conversations --remote URL`."));
        if (setup.store().origin().url().map(RemoteUrls::identity).equals(Optional.of(RemoteUrls.identity(address)))) {
            throw SatchelException.usage(
                    "That is the store's own remote.", "Conversations are large, so give them an empty repository.");
        }
        return address;
    }

    private static void check(Setup setup, Repo repo, Origin origin, @Nullable CryptKey key, Progress progress)
            throws IOException {
        Optional<RemoteFailure> failure = origin.fetch(progress);
        if (failure.isPresent()) {
            String hint =
                    "Check the address and your access with `git ls-remote URL`, then link again. Nothing was changed.";
            throw new RemoteFailure(failure.get().reason(), failure.get().message(), hint).toException();
        }
        ObjectId tip = origin.fetched();
        Exchange.requireOwnOrNew(repo, tip);
        if (key != null && !Exchange.fits(repo, tip, key)) {
            throw Exchange.otherKey();
        }
        boolean keyExists = Exchange.isMarked(repo, tip) || Exchange.isMarked(repo, repo.head());
        if (key == null && (keyExists || new Filters(setup.store()).usesDefaultKey())) {
            throw Setup.noKey();
        }
    }

    /** After the store's key was replaced, the old archive is kept for whoever still has the old key. */
    private static void setAsideIfOtherKeys(Setup setup, CryptKey key) throws IOException {
        if (!setup.exists()) {
            return;
        }
        try (Repo repo = Repo.open(setup.directory())) {
            if (Exchange.fits(repo, repo.head(), key)) {
                return;
            }
        }
        Path directory = setup.directory();
        Files.move(
                directory,
                directory.resolveSibling(
                        directory.getFileName() + "-before-" + FileStat.now().toEpochMilli()));
    }
}
