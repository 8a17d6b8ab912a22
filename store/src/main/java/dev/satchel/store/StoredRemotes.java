package dev.satchel.store;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.memory.Source;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds a repository's folders under {@code repos/}. There may be one under an alias's id, made by release 0.2.0 or by a
 * device that could not tell what the alias stands for. It stays where it is, since that device goes on using it.
 */
record StoredRemotes(Store store, RemoteAliases aliases) {

    /** Every identity of a repository, those that the store has a folder for first, and else the real one. */
    List<String> of(String real, String written) throws IOException {
        Set<String> all = new LinkedHashSet<>(List.of(real, written));
        all.addAll(underOtherHosts(real, written));
        List<String> ordered = new ArrayList<>(all);
        if (ordered.size() > 1) {
            ordered.sort(Comparator.comparing(remote -> !Files.isDirectory(repos().resolve(Project.idOf(remote)))));
        }
        return ordered;
    }

    /** The remotes in the store with this owner and name, where one of the two hosts is an alias that is unknown here. */
    private List<String> underOtherHosts(String real, String written) throws IOException {
        String host = RemoteAliases.host(real);
        String path = real.substring(host.length());
        String[] folders = host.isEmpty() ? null : repos().toFile().list();
        if (folders == null || path.lastIndexOf('/') <= 0) {
            return List.of();
        }
        String id = Project.idOf(real);
        String name = id.substring(0, id.lastIndexOf('-') + 1);
        List<String> same = new ArrayList<>();
        List<String> possible = new ArrayList<>();
        Arrays.sort(folders);
        for (String folder : folders) {
            String stored = folder.startsWith(name) && !folder.equals(id) ? remoteOf(folder) : "";
            String otherHost = RemoteAliases.host(stored);
            if (otherHost.isEmpty() || !stored.equals(otherHost + path) || stored.equals(written)) {
                continue;
            }
            String resolved = aliases.withRealHost(stored);
            boolean unknownThere = RemoteAliases.isAlias(RemoteAliases.host(resolved));
            if (resolved.equals(real) || (unknownThere && !RemoteAliases.isAlias(host))) {
                same.add(stored);
            } else if (!unknownThere && RemoteAliases.isAlias(host)) {
                possible.add(stored);
            }
        }
        // With the repository on two hosts, an unknown alias could mean either.
        return possible.size() == 1 ? possible : same;
    }

    /** Empty unless the folder has the id of the remote that its {@code project.json} names. */
    private String remoteOf(String folder) throws IOException {
        String path = Source.Kind.PROJECT.folder() + "/" + folder + "/project.json";
        try {
            byte[] bytes = store.folder().read(path);
            String json = bytes == null ? "" : Text.decode(bytes).content();
            String remote = Json.asString(Json.parseObject(json, path).get("remote"));
            return Project.idOf(remote).equals(folder) ? remote : "";
        } catch (SatchelException damaged) {
            return "";
        }
    }

    private Path repos() {
        return store.root().resolve(Source.Kind.PROJECT.folder());
    }
}
