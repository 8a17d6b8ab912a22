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
     * Checks the remote and the key, and makes a key if nothing has one yet. Syncs nothing.
     *
     * @param url as typed; null keeps the address that is set
     * @param maps rules from another device's folder to one here. An empty target removes a rule
     * @return whether a key was made
     */
    public static boolean link(Store store, @Nullable String url, Map<String, String> maps, Progress progress)
            throws IOException {
        Map<String, Object> rules =
                ConversationLink.of(store).map(ConversationLink::maps).orElseGet(LinkedHashMap::new);
        maps.forEach((from, to) -> rules.compute(
                from.replaceFirst("[/\\\\]+$", ""),
                (unused, old) ->
                        to.isEmpty() ? null : store.environment().path(to).toString()));
        ConversationLink link = ConversationLink.of(store, store.environment().claudeDirectory(), rules);
        String address = address(link, url);
        FileMutex lock = Conversations.await(link, progress);
        try (lock) {
            Optional<CryptKey> key = link.keys().find(CryptKey.DEFAULT_NAME);
            if (key.isPresent()) {
                setAsideIfOtherKeys(link, key.get());
            }
            try (Repo repo = link.create(progress)) {
                Origin origin = link.origin(repo);
                String before = origin.url().orElse("");
                origin.setUrl(address);
                try {
                    check(link, repo, origin, key.orElse(null), progress);
                } catch (IOException | RuntimeException e) {
                    origin.setUrl(before);
                    throw e;
                }
            }
            if (key.isEmpty()) {
                link.keys().save(CryptKey.generate());
            }
            link.save();
            return key.isEmpty();
        }
    }

    /** The address that {@link #link} would use, without credentials. Refuses one that cannot be right. */
    public static String preview(Store store, @Nullable String url) throws IOException {
        ConversationLink link = ConversationLink.of(store, store.root(), Map.of());
        return RemoteUrls.withoutCredentials(address(link, url));
    }

    /** Stops syncing them, and deletes nothing. Returns where this device's encrypted copy stays. */
    public static Path unlink(Store store) throws IOException {
        ConversationLink link = Conversations.require(store);
        link.forget();
        return link.directory();
    }

    private static String address(ConversationLink link, @Nullable String typed) throws IOException {
        Optional<String> url = Optional.ofNullable(typed)
                .map(text -> RemoteUrls.resolve(text, link.store().environment()));
        if (url.isEmpty() && link.exists()) {
            try (Repo repo = Repo.open(link.directory())) {
                url = link.origin(repo).url();
            }
        }
        String address = url.orElseThrow(() -> SatchelException.usage(
                "Conversations need a repository of their own.",
                "Make an empty, private one, then run `satchel link conversations --remote URL`."));
        if (link.store().origin().url().map(RemoteUrls::identity).equals(Optional.of(RemoteUrls.identity(address)))) {
            throw SatchelException.usage(
                    "That is the store's own remote.", "Conversations are large, so give them an empty repository.");
        }
        return address;
    }

    private static void check(
            ConversationLink link, Repo repo, Origin origin, @Nullable CryptKey key, Progress progress)
            throws IOException {
        Optional<RemoteFailure> failure = origin.fetch(progress);
        if (failure.isPresent()) {
            String hint =
                    "Check the address and your access with `git ls-remote URL`, then link again. Nothing was changed.";
            throw new RemoteFailure(failure.get().reason(), failure.get().message(), hint).toException();
        }
        ObjectId tip = origin.fetched();
        ArchiveRemote.requireUsable(repo, tip, key);
        boolean keyExists = ArchiveRemote.isMarked(repo, tip) || ArchiveRemote.isMarked(repo, repo.head());
        if (key == null && (keyExists || new Filters(link.store()).usesDefaultKey())) {
            throw ConversationLink.noKey();
        }
    }

    /** After the store's key was replaced, the old archive is kept for whoever still has the old key. */
    private static void setAsideIfOtherKeys(ConversationLink link, CryptKey key) throws IOException {
        if (!link.exists()) {
            return;
        }
        try (Repo repo = Repo.open(link.directory())) {
            if (ArchiveRemote.fits(repo, repo.head(), key)) {
                return;
            }
        }
        String aside =
                link.directory().getFileName() + "-before-" + FileStat.now().toEpochMilli();
        Files.move(link.directory(), link.directory().resolveSibling(aside));
    }
}
