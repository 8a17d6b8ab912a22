package dev.satchel.memory;

import dev.satchel.files.FileStat;
import dev.satchel.files.Folder;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The memories of a store, as they are on disk now. */
public record Memories(Folder folder) {

    /** Every memory file, in no order, without reading any. */
    public List<FileStat> files() throws IOException {
        return folder.list(Layout.MEMORY, (path, directory) -> directory || Layout.isMemory(path));
    }

    /** Those, and the projects' own under {@code repos/}. */
    public List<FileStat> filesWithProjects() throws IOException {
        List<FileStat> files = files();
        files.addAll(projectFiles());
        return files;
    }

    /** All that an agent could be briefed with, in any project: the {@link #activeFiles}, the projects' and the teams'. */
    public List<FileStat> unarchivedFiles() throws IOException {
        List<FileStat> files = activeFiles();
        files.addAll(projectFiles());
        files.addAll(searchedFiles(Source.Kind.TEAM.folder()));
        return files;
    }

    private List<FileStat> projectFiles() throws IOException {
        return folder.list(
                Source.Kind.PROJECT.folder(),
                (path, directory) -> directory ? Source.isEntered(path) : Source.isMemory(path));
    }

    /** Every file that search reads: the memories, and those of projects, workspaces and teams. In no order. */
    public List<FileStat> searchedFiles() throws IOException {
        List<FileStat> files = files();
        for (Source.Kind kind : Source.Kind.values()) {
            if (kind != Source.Kind.OWN) {
                files.addAll(searchedFiles(kind.folder()));
            }
        }
        return files;
    }

    /** Those of them that are under one folder. */
    public List<FileStat> searchedFiles(String under) throws IOException {
        return folder.list(under, (path, directory) -> directory ? Source.isEntered(path) : Source.isSearched(path));
    }

    /** The names of the store's workspaces, in order. */
    public List<String> workspaces() throws IOException {
        List<String> names = new ArrayList<>();
        folder.list(Source.Kind.WORKSPACE.folder(), (path, directory) -> {
            if (directory && Source.isEntered(path)) {
                names.add(Source.of(path).name());
            }
            return false;
        });
        names.sort(null);
        return names;
    }

    /** The files of the core and domain tiers, by path. The archive, which may be vast, is not entered. */
    public List<FileStat> activeFiles() throws IOException {
        List<FileStat> files = folder.list(
                Layout.MEMORY,
                (path, directory) -> directory ? !Tier.ARCHIVE.holds(path + "/") : Layout.isMemory(path));
        files.sort((one, other) -> one.path().compareTo(other.path()));
        return files;
    }

    /** Reads a listed file; empty if it has gone since. */
    public Optional<Memory> read(FileStat file) throws IOException {
        if (file.size() > Layout.MAX_FILE_BYTES) {
            return Optional.of(Memory.unreadable(file.path(), "it is over the limit of 10 MB; split it"));
        }
        try {
            byte[] bytes = folder.read(file);
            return bytes == null ? Optional.empty() : Optional.of(Memory.parse(file.path(), bytes));
        } catch (AccessDeniedException e) {
            return Optional.of(Memory.unreadable(file.path(), "it cannot be read (permission denied)"));
        }
    }

    public Optional<Memory> read(String path) throws IOException {
        Optional<FileStat> file = folder.stat(path);
        return file.isPresent() ? read(file.get()) : Optional.empty();
    }

    /** The memories that pass the filter, by tier and then by path. */
    public List<Memory> list(MemoryFilter filter) throws IOException {
        return list(files(), filter);
    }

    /** The same, among these files. */
    public List<Memory> list(List<FileStat> files, MemoryFilter filter) throws IOException {
        List<Memory> memories = new ArrayList<>();
        for (FileStat file : files) {
            if (filter.tier() == null || filter.tier() == Tier.of(file.path())) {
                read(file).filter(filter::accepts).ifPresent(memories::add);
            }
        }
        memories.sort(Comparator.comparing(Memory::tier).thenComparing(Memory::path));
        return memories;
    }
}
