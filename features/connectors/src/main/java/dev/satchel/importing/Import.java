package dev.satchel.importing;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.edit.FolderImport;
import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.ProjectName;
import dev.satchel.lifecycle.Proposal;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Plans the import of whatever a path is. */
public record Import(Store store, Options options, Progress progress) {

    /**
     * How to import.
     *
     * @param format null to recognise it
     * @param tier if given, all that is memory goes there, that of projects and workspaces too
     * @param sensitive whether to take what claude-mem marks as private
     * @param project for the memories that name none: null to work it out from the path, empty for none
     */
    public record Options(
            @Nullable Format format,
            @Nullable Tier tier,
            boolean sensitive,
            @Nullable String project) {
        public Options(@Nullable Format format, @Nullable Tier tier, boolean sensitive) {
            this(format, tier, sensitive, null);
        }
    }

    /**
     * A plan, and what it leaves out.
     *
     * @param skipped the reason for each file or record
     * @param conflicts files that arrive with two versions of some words
     * @param conversations a folder of transcripts, which are no part of the plan, for {@code Conversations.takeIn}
     * @param project what the memories were given as their project; empty for none
     */
    public record Result(
            Format format,
            Plan plan,
            Map<String, String> skipped,
            List<String> conflicts,
            @Nullable Path conversations,
            String project) {
        public Result(
                Format format,
                Plan plan,
                Map<String, String> skipped,
                List<String> conflicts,
                @Nullable Path conversations) {
            this(format, plan, skipped, conflicts, conversations, "");
        }

        /** The paths that get something from the source. */
        public List<String> imported() {
            return plan.changes().stream()
                    .map(Change::path)
                    .filter(path -> !Layout.isBookkeeping(path))
                    .toList();
        }
    }

    public Result plan(Path given) throws IOException {
        if (!Files.exists(given)) {
            throw SatchelException.failed(
                    given + " does not exist.", "Give a folder of markdown files, one file, or another tool's data.");
        }
        ImportSource source = new ImportSource(this, given.toRealPath());
        Format format = options.format() != null ? options.format() : recognise(source);
        Format.Reader reader = format.reader();
        ProjectName project = SourceProject.of(this, given.toRealPath(), format);
        if (reader == null && PathRules.hasEnding(source.file().orElse(""), ".json")) {
            throw SatchelException.failed(
                    given + " is not a markdown file, nor JSON that Satchel recognises.",
                    "It reads its own exports, claude-mem-sync's files and apc's memory.json. `--format` names one.");
        } else if (reader == null) {
            FolderImport.Result plain = new FolderImport(store, options.tier(), progress).plan(given, project);
            return new Result(format, plain.plan(), plain.skipped(), List.of(), null, project.label());
        }
        progress.begin("Reading", 0);
        reader.read(source);
        if (options.format() != null && source.items().isEmpty() && !reader.recognises(source)) {
            throw SatchelException.failed(
                    given + " is not in the format of " + format.label() + ".",
                    "Without `--format`, Satchel tells what it is.");
        }
        source.finish(format);
        return new ImportPlanner(source, project).result(format);
    }

    /** The memories that an earlier import left without their project, where it can still be told. */
    public static List<Proposal> lostProjects(Store store, Progress progress) throws IOException {
        return new LostProjects(new Import(store, new Options(null, null, false), progress)).find();
    }

    private static Format recognise(ImportSource source) throws IOException {
        // A store has folders named like several tools'. bobusang gets a satchel.json from the devices that have
        // switched.
        if (source.has(Layout.SETTINGS)) {
            boolean other = !source.root().equals(source.store().root());
            return other && BobusangReader.hasHooks(source) ? Format.BOBUSANG : Format.MARKDOWN;
        }
        for (Format format : Format.values()) {
            Format.Reader reader = format.reader();
            if (reader != null && reader.recognises(source)) {
                return format;
            }
        }
        return Format.MARKDOWN;
    }
}
