package dev.satchel.synthesis;

import dev.satchel.git.Blob;
import dev.satchel.history.Log;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Who first wrote each line of a file, by its recent history. The merge has put every device's text into the file, so
 * this only tells whose a passage is: a line that is gone was deleted on purpose, and does not come back.
 */
final class LineAuthors {
    /** The device name of the CI job, whose commits are nobody's version. */
    private static final String JOB_DEVICE = "ci";

    private static final int RECENT_COMMITS = 200;

    /** The commits, oldest first, and for each line the first of them that had it. */
    private final List<String> labels = new ArrayList<>();

    private final Map<String, Integer> firstSeen = new HashMap<>();
    private final Map<String, Blob> lastByDevice = new HashMap<>();

    LineAuthors(Store store, String path) throws IOException {
        List<Log.Entry> entries = new ArrayList<>(Log.of(store, path, RECENT_COMMITS));
        Collections.reverse(entries);
        for (Log.Entry entry : entries) {
            Blob blob = entry.deltas().get(0).after();
            if (blob == null || !blob.isFile() || store.git().size(blob) > PassageJoiner.MOST_BYTES) {
                continue;
            }
            String device = entry.label().source();
            String text = Text.decode(store.git().read(blob)).normalized();
            text.lines().forEach(line -> firstSeen.putIfAbsent(line.strip(), labels.size()));
            labels.add(PassageJoiner.Version.label(device, entry.label().time()));
            if (!device.equals(JOB_DEVICE) && store.git().commit(entry.commit()).getParentCount() < 2) {
                lastByDevice.put(device, blob);
            }
        }
    }

    /** Whether two devices last wrote different texts. */
    boolean areSeveral() {
        return lastByDevice.values().stream().distinct().count() > 1;
    }

    /** The device and time of a passage's newest line; empty if it has one that no commit has. */
    String of(String passage) {
        int newest = passage.lines()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> firstSeen.getOrDefault(line.strip(), labels.size()))
                .max()
                .orElse(labels.size());
        return newest < labels.size() ? labels.get(newest) : "";
    }
}
