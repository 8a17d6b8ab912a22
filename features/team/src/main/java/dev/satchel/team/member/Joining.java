package dev.satchel.team.member;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.git.RemoteUrls;
import dev.satchel.memory.Source;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.team.Member;
import dev.satchel.team.TeamFiles;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.TeamSettings;
import dev.satchel.team.hosts.HostAccess;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Joining and leaving. Neither sends anything. */
public final class Joining {
    private Joining() {}

    /** What was asked for. What is null or empty is worked out, or stays as it was when the team is joined already. */
    public record Request(
            String url,
            String name,
            @Nullable String folder,
            String member,
            @Nullable List<String> projects,
            @Nullable Boolean pullRequests,
            HostAccess access) {}

    /** {@code again} if only its settings changed; {@code takesOver} if the member's folder is from another store. */
    public record Joined(Membership team, boolean again, boolean takesOver, Delivery.Report delivery) {}

    public static Joined join(Store store, Request request, Progress progress) throws IOException {
        Teams teams = new Teams(store);
        Optional<Membership> known = teams.all().stream()
                .filter(team -> RemoteUrls.identity(team.url()).equals(RemoteUrls.identity(request.url())))
                .filter(team -> request.folder() == null || team.folder().equals(request.folder()))
                .findFirst();
        Membership team = known.isPresent() ? changed(known.get(), request) : first(teams, request, progress);
        if (!request.member().isEmpty()) {
            teams.state(team).set(Identity.NAMED, "true");
        }
        try (TeamRepo repo = teams.open(team, progress)) {
            if (known.isPresent()) {
                repo.fetch();
            }
            TeamFiles files = repo.files();
            Member member = Identity.of(repo, files);
            team = team.as(member.name());
            teams.save(team);
            return new Joined(
                    team, known.isPresent(), Identity.isAnothers(repo, files, member), Delivery.run(repo, progress));
        }
    }

    /** Removes the team's memories from this device. Returns warnings. */
    public static List<String> leave(Store store, Membership team, Progress progress) throws IOException {
        Teams teams = new Teams(store);
        List<String> warnings;
        try (TeamRepo repo = teams.open(team, progress)) {
            warnings = new Delivery(store, repo.team()).withdraw();
            teams.remove(team);
        }
        PrivateFiles.deleteTree(store.teamDirectory(team.name()));
        return warnings;
    }

    /** Fetches under a temporary name, since the team's own is in its repository. */
    private static Membership first(Teams teams, Request request, Progress progress) throws IOException {
        Store store = teams.store();
        if (store.origin().url().map(RemoteUrls::identity).equals(Optional.of(RemoteUrls.identity(request.url())))) {
            throw SatchelException.usage(
                    "That is this store's own remote, which holds all your memories.",
                    "A team needs a repository of its own: `satchel team init DIR` makes one.");
        }
        String temporary = "_" + ProcessHandle.current().pid();
        String member = Identity.usualName(store);
        Membership defaults = new Membership(temporary, request.url(), "", member, List.of(), false, request.access());
        Membership trial = changed(defaults, request);
        Path directory = store.teamDirectory(trial.name());
        try {
            String folder;
            String ownName;
            try (TeamRepo repo = teams.open(trial, progress)) {
                repo.fetch();
                Map<String, Blob> tree = repo.git().files(repo.tip());
                folder = findFolder(tree.keySet(), request.folder());
                ownName = TeamSettings.read(new CommitFiles(repo.git(), tree, folder.isEmpty() ? "" : folder + "/"))
                        .name();
            }
            String name = freeName(teams, request, ownName);
            PrivateFiles.deleteTree(store.teamDirectory(name));
            Files.move(directory, store.teamDirectory(name));
            return new Membership(
                    name, trial.url(), folder, trial.member(), trial.projects(), trial.pullRequests(), trial.access());
        } finally {
            PrivateFiles.deleteTree(directory);
        }
    }

    private static Membership changed(Membership team, Request request) {
        BinaryOperator<String> or = (given, old) -> given.isEmpty() ? old : given;
        HostAccess given = request.access();
        HostAccess access = new HostAccess(
                or.apply(given.host(), team.access().host()),
                or.apply(given.api(), team.access().api()),
                or.apply(given.repository(), team.access().repository()),
                or.apply(given.tokenFile(), team.access().tokenFile()));
        boolean pullRequests = Objects.requireNonNullElse(request.pullRequests(), team.pullRequests());
        if (pullRequests || !given.api().isEmpty()) {
            access.check(request.url());
        }
        return new Membership(
                team.name(),
                request.url(),
                team.folder(),
                TeamLayout.slug(request.member(), team.member()),
                Objects.requireNonNullElse(request.projects(), team.projects()),
                pullRequests,
                access);
    }

    private static String findFolder(Set<String> paths, @Nullable String wanted) {
        List<String> folders = paths.stream()
                .filter(path -> PathRules.fileName(path).equals(TeamLayout.SETTINGS) && PathRules.isSafe(path))
                .map(PathRules::parent)
                .filter(folder -> wanted == null || wanted.equals(folder))
                .sorted()
                .toList();
        if (folders.size() == 1 || folders.contains("")) {
            return folders.get(0);
        } else if (!folders.isEmpty()) {
            throw SatchelException.usage(
                    "That repository holds several teams: " + Words.some(folders, 5) + ".",
                    "Choose one with --folder.");
        }
        boolean hasMembers = paths.stream()
                .anyMatch(path -> path.startsWith(TeamLayout.CONTRIBUTIONS + "/") && path.endsWith("/_member.md"));
        // A team may start from an empty repository, and make do with the default settings.
        if (wanted == null && (paths.isEmpty() || hasMembers)) {
            return "";
        }
        throw SatchelException.failed(
                "That repository has no " + TeamLayout.SETTINGS + (wanted == null ? "" : " in " + wanted)
                        + ", so it is no team's.",
                "Run `satchel team init DIR` in a clone of it and push, or check the address.");
    }

    /** A folder of the user's own under {@code team/} is never taken over. */
    private static String freeName(Teams teams, Request request, String ownName) throws IOException {
        List<String> taken =
                new ArrayList<>(teams.all().stream().map(Membership::name).toList());
        PrivateFiles.children(teams.store().folder().resolve(Source.Kind.TEAM.folder()))
                .forEach(child -> taken.add(String.valueOf(child.getFileName())));
        String wanted =
                TeamLayout.slug(request.name(), ownName.isEmpty() ? TeamLayout.project(request.url()) : ownName);
        String name = Names.unique(wanted, taken);
        if (!request.name().isEmpty() && !name.equals(wanted)) {
            throw SatchelException.usage("team/" + wanted + " is taken in this store.", "Choose another --name.");
        }
        return name;
    }
}
