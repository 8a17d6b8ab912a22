package dev.satchel.census;

import dev.satchel.git.CommitLabel;
import dev.satchel.git.Repo;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * A device's last commit. A pull leaves no trace in the history, so this is all that other devices can know of it.
 *
 * @param behind how many commits have come since, which it may or may not have pulled
 */
public record Sighting(Instant time, String summary, int behind) {
    /** By device. One that has made no commit is missing. */
    public static Map<String, Sighting> of(Store store, Collection<String> devices) throws IOException {
        Repo repo = store.git();
        Map<String, Sighting> sightings = new HashMap<>();
        List<RevCommit> commits = repo.commitsSince(repo.head(), List.of());
        for (int i = commits.size() - 1; i >= 0 && sightings.size() < devices.size(); i--) {
            CommitLabel label = CommitLabel.of(commits.get(i));
            if (devices.contains(label.device()) && !sightings.containsKey(label.device())) {
                int behind = repo.commitsSince(repo.head(), commits.get(i)).size();
                sightings.put(label.device(), new Sighting(label.time(), label.summary(), behind));
            }
        }
        return sightings;
    }
}
