package dev.satchel.importing;

import dev.satchel.base.Json;
import dev.satchel.files.Folder;
import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.git.CommitLabel;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.merge.Stamps;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.revwalk.RevCommit;
import org.jspecify.annotations.Nullable;

/** When a source's file last changed. A clone's file times are those of the clone, so they count last. */
final class SourceDates {
    private static final Pattern DAILY_NOTE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d(?!\\d)");

    private record Committed(ObjectId blob, Instant time) {}

    private final Folder folder;
    private @Nullable Map<String, Committed> history;

    SourceDates(Folder folder) {
        this.folder = folder;
    }

    Instant of(String path, byte[] bytes) {
        Frontmatter front = Frontmatter.parse(
                PathRules.isMarkdown(path) ? Text.decode(bytes).content() : "");
        Matcher daily = DAILY_NOTE.matcher(PathRules.fileName(path));
        return parse(front.word("modified"), front.word("updated"), daily.lookingAt() ? daily.group() : "")
                .or(() -> committed(path, bytes))
                .or(() -> parse(front.word("created"), front.word("date")))
                .orElseGet(() -> Instant.ofEpochMilli(
                        folder.root().resolve(path).toFile().lastModified()));
    }

    /** The first of these that is a time. */
    static Optional<Instant> parse(@Nullable Object... values) {
        return Arrays.stream(values)
                .map(value -> Json.asString(value).strip().replaceFirst("^(\\d+)\\.\\d+$", "$1"))
                .filter(text -> !text.isEmpty())
                .flatMap(text -> Stream.ofNullable(Stamps.parse(text)))
                .findFirst();
    }

    private Optional<Instant> committed(String path, byte[] bytes) {
        if (history == null) {
            history = history();
        }
        return Optional.ofNullable(history.get(path))
                .filter(last -> last.blob().equals(Blob.idOf(bytes)))
                .map(Committed::time);
    }

    private Map<String, Committed> history() {
        Map<String, Committed> last = new HashMap<>();
        if (Files.isDirectory(folder.root().resolve(".git"))) {
            try (Repo repo = Repo.open(folder.root())) {
                for (RevCommit commit : repo.commitsSince(repo.head(), List.of())) {
                    Instant time = CommitLabel.of(commit).time();
                    for (Delta delta : repo.introducedBy(commit)) {
                        if (delta.after() != null) {
                            last.put(delta.path(), new Committed(delta.after().id(), time));
                        }
                    }
                }
            } catch (IOException | IllegalArgumentException e) {
                // A damaged repository still has its files, and they have times.
                last.clear();
            }
        }
        return last;
    }
}
