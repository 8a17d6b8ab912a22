package dev.satchel.team.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import dev.satchel.git.Repo;
import dev.satchel.home.Environment;
import dev.satchel.internal.jobs.JobFile;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.team.TeamLayout;
import dev.satchel.team.hosts.Host;
import dev.satchel.text.Text;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Writes a team's folder from {@code store-template/team/}. It never replaces a file.
 *
 * @param root the top of the repository, where hosts look for jobs
 * @param files what is missing, by path from {@code root}
 * @param notes what is left for a person to do
 */
public record TeamInit(Path root, String folder, SortedMap<String, byte[]> files, List<String> notes) {
    static final String SUBJECT = "Start the team's memory";
    /** An empty {@code source} leaves it to the job's {@code SATCHEL_SOURCE} variable. */
    public record Request(String name, String source, List<Host> hosts, int cap, boolean insights) {}

    /** A folder inside a repository becomes a part of it; any other, a repository of its own. */
    public static TeamInit plan(Path directory, Request request) throws IOException {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw SatchelException.failed(directory + " is a file.", "Name a folder for the team's repository.");
        }
        Path root = Project.at(directory).map(Project::root).orElse(directory);
        if (Store.existsAt(root)) {
            throw SatchelException.usage(
                    directory + " is in a store, which holds all your memories.", "Give the team a folder outside it.");
        }
        String folder = root.relativize(directory).toString().replace(File.separatorChar, '/');
        // Both end up in shell commands and YAML.
        if (!folder.matches("([\\p{L}\\p{N}_.][\\p{L}\\p{N}_. /-]*)?")) {
            throw SatchelException.usage(
                    "A CI job could not name the folder `" + folder + "`.",
                    "Use letters, digits, spaces, dots, dashes and underscores.");
        }
        JobFiles.requirePlainSource(request.source());
        TeamInit init = new TeamInit(root, folder, new TreeMap<>(), new ArrayList<>());
        init.addAll(request);
        return init;
    }

    /** Writes the files. A repository with no commit yet gets its first, and this says so; a project's is left to its owner. */
    public boolean apply(Environment environment, Progress progress) throws IOException {
        Folder top = new Folder(Files.createDirectories(root));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            PrivateFiles.replace(top.resolve(file.getKey()), file.getValue());
        }
        Checkout checkout = Checkout.at(root, environment, progress);
        if (!Files.exists(root.resolve(".git"))) {
            Repo.create(root);
            // Lets members on this machine or a shared disk join the folder itself.
            checkout.runOrFail("config", "receive.denyCurrentBranch", "updateInstead");
        }
        return checkout.head().isEmpty() && checkout.commit(files.keySet(), List.of(), SUBJECT);
    }

    /** For a temporary clone of a bare repository. */
    public void applyAndPush(Environment environment, Progress progress) throws IOException {
        Checkout checkout = Checkout.at(root, environment, progress);
        if (!apply(environment, progress)) {
            checkout.commit(files.keySet(), List.of(), SUBJECT);
        }
        push(checkout);
    }

    /** Pushes a repository that holds the team and nothing else to its first remote. */
    public void publish(String url, Environment environment, Progress progress) throws IOException {
        Checkout checkout = Checkout.at(root, environment, progress);
        if (!checkout.isNewFor(url)) {
            throw SatchelException.failed(
                    root + " has a history or a remote of its own, so it was not pushed.",
                    "Commit and push the team's files with git.");
        }
        try (Repo repo = Repo.open(root)) {
            Origin origin = new Origin(repo, new GitProgram(environment, root, Checkout.REMOTE_SILENCE));
            origin.setUrl(url);
            try {
                // This gives the branch the name that the remote expects, which its clones and jobs check out.
                origin.fetch(progress).ifPresent(Checkout::fail);
                push(checkout);
            } catch (SatchelException e) {
                origin.setUrl("");
                throw e;
            }
        }
    }

    private static void push(Checkout checkout) {
        if (!checkout.push()) {
            throw SatchelException.failed(
                    "That remote has commits already.",
                    "Clone it, and run `satchel team init` on the clone or a folder in it.");
        }
    }

    private void addAll(Request request) throws IOException {
        String prefix = folder.isEmpty() ? "" : folder + "/";
        Map<String, String> values = Map.of(
                "@NAME@", TeamLayout.slug(request.name(), "team"),
                "@PREFIX@", prefix,
                "@SOURCE@", request.source(),
                "\"@CAP@\"", String.valueOf(request.cap()),
                "\"@INSIGHTS@\"", String.valueOf(request.insights()));
        for (String name : List.of(TeamLayout.SETTINGS, "README.md", "ci/satchel.sh", "ci/merge.sh")) {
            add(prefix + name, JobFiles.template("team/" + name, values));
        }
        add(prefix + "ci/.gitattributes", "*.sh text eol=lf\n".getBytes(UTF_8));
        for (Host host : request.hosts()) {
            JobFile file = new JobFile(host, "team");
            String name = file.pathIn(root);
            Map<String, String> all = new HashMap<>(values);
            all.put("@RUNNER@", file.runner());
            byte[] job = JobFiles.template(file.template(), all);
            byte[] existing = new Folder(root).read(name);
            String aside = prefix + "ci/" + host.label() + ".yml";
            if (existing == null) {
                add(name, job);
            } else if (!Text.decode(existing).content().contains(prefix + "ci/merge.sh") && add(aside, job)) {
                notes.add(name + " exists and was left alone. Add the job in " + aside + " to it.");
            }
        }
        if (request.source().isEmpty() && files.containsKey(prefix + "ci/satchel.sh")) {
            notes.add(
                    "The jobs need to know where Satchel is: set the CI variable SATCHEL_SOURCE to its git URL or package.");
        } else if (!request.source().isEmpty() && !files.containsKey(prefix + "ci/satchel.sh")) {
            notes.add(prefix + "ci/satchel.sh exists and was left alone. Change Satchel's source there.");
        }
    }

    private boolean add(String path, byte[] bytes) {
        return !Files.exists(new Folder(root).resolve(path), NOFOLLOW_LINKS) && files.putIfAbsent(path, bytes) == null;
    }
}
