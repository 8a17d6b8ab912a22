package dev.satchel.internal.jobs;

import dev.satchel.files.PrivateFiles;
import dev.satchel.team.hosts.Host;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file of one job for one host. {@code job} is {@code team} or {@code synthesis}. */
public record JobFile(Host host, String job) {
    /** Gitea and Forgejo run the workflows of only the first folder that exists, from their own on. */
    private static final List<String> WORKFLOWS =
            List.of(".forgejo/workflows", ".gitea/workflows", ".github/workflows");

    /** Its path in a repository that has no other jobs. */
    public String usualPath() {
        return switch (host) {
            case GITHUB, GITEA, FORGEJO -> folders().get(0) + "/" + workflow();
            case GITLAB -> ".gitlab-ci.yml";
            case BITBUCKET -> "bitbucket-pipelines.yml";
        };
    }

    /** Its path in this repository: beside the workflows that are there, since a new folder would switch them off. */
    public String pathIn(Path root) throws IOException {
        for (String folder : folders()) {
            Path path = root.resolve(folder);
            boolean isOwn = folder.equals(folders().get(0));
            if (Files.isDirectory(path)
                    && PrivateFiles.children(path).stream().anyMatch(file -> isOwn || !file.endsWith(workflow()))) {
                return folder + "/" + workflow();
            }
        }
        return usualPath();
    }

    /** Its template, below {@code store-template/}. Forgejo's differs from Gitea's only in the {@link #runner}. */
    public String template() {
        return job + "/" + (host == Host.FORGEJO ? new JobFile(Host.GITEA, job) : this).usualPath();
    }

    /** The label that the host's runners have unless they were given another. */
    public String runner() {
        return host == Host.FORGEJO ? "docker" : "ubuntu-latest";
    }

    private String workflow() {
        return "satchel-" + job + ".yml";
    }

    private List<String> folders() {
        return switch (host) {
            case FORGEJO -> WORKFLOWS;
            case GITEA -> WORKFLOWS.subList(1, 3);
            case GITHUB -> WORKFLOWS.subList(2, 3);
            case GITLAB, BITBUCKET -> List.of();
        };
    }
}
