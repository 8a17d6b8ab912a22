package dev.satchel.simulation;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.Committer;
import dev.satchel.sync.SyncOptions;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.sync.SyncReport;
import dev.satchel.testing.Device;
import dev.satchel.testing.Moments;
import dev.satchel.testing.SyncProcess;
import dev.satchel.testing.World;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** One run. */
public final class Simulation {
    private static final int DEVICES = 5;
    private static final int CHECKPOINTS = 14;

    private final World world;
    private final int memories;
    private final Random random;
    private final Model model = new Model();
    private final Person person;
    private final List<Device> devices = new ArrayList<>();
    private final Set<Device> offline = new HashSet<>();
    private final Map<String, Integer> counts = new TreeMap<>();
    private final List<String> jams = new ArrayList<>();
    private final Set<String> doubled = new TreeSet<>();

    /**
     * How it ended.
     *
     * @param counts how often each thing happened
     * @param jams syncs that did not succeed though nothing stood in their way
     * @param doubled memories that a device ever had in two files
     * @param converged whether all devices have the same files, with a true {@code MEMORY.md}, and nothing to send
     */
    public record Result(
            Map<String, Integer> counts,
            int words,
            Set<String> lost,
            Set<String> returned,
            List<String> jams,
            Set<String> doubled,
            boolean converged) {
        public boolean isFaultless() {
            return converged && lost.isEmpty() && returned.isEmpty() && jams.isEmpty() && doubled.isEmpty();
        }
    }

    /** The store stays at about {@code memories} files; the fewer, the more often two devices change one. */
    public Simulation(World world, long seed, int memories) throws IOException {
        this.world = world;
        this.memories = memories;
        this.random = new Random(seed);
        this.person = new Person(model, random);
        for (int i = 0; i < DEVICES; i++) {
            devices.add(world.join("device" + i));
        }
    }

    /** The memory that a path belongs to, whatever it has been renamed to. */
    public static String memoryAt(String path) {
        return Person.memoryAt(path);
    }

    public Result run(int operations, Progress progress) throws IOException {
        for (int i = 0; i < memories; i++) {
            person.add(devices.get(0));
        }
        syncAll();
        for (int i = 0; i < operations; i++) {
            counts.merge(operate(devices.get(random.nextInt(DEVICES))), 1, Integer::sum);
            progress.step();
        }
        devices.forEach(device -> setOffline(device, false));
        syncAll();
        syncAll();
        Device first = devices.get(0);
        boolean converged = first.with(Committer::isIndexFileTrue);
        for (Device device : devices) {
            converged &= device.files().equals(first.files())
                    && device.git().head().equals(world.remote().head())
                    && device.git().run("status", "--porcelain").isEmpty();
        }
        Map<String, String> texts = Person.memories(first);
        return new Result(
                counts, model.wordsWritten(), model.lost(texts.values()), model.returned(), jams, doubled, converged);
    }

    private String operate(Device device) throws IOException {
        int roll = random.nextInt(100);
        if (roll < 57) {
            person.edit(device);
            return "edits";
        } else if (roll < 62) {
            person.move(device);
            return "moves";
        } else if (roll < 66 && Person.memories(device).size() > memories) {
            person.delete(device);
            return "deletions";
        } else if (roll < 66) {
            person.add(device);
            return "additions";
        } else if (roll < 68) {
            person.resolve(device);
            return "rounds of resolving";
        } else if (roll < 70 && !offline.contains(device)) {
            setOffline(device, true);
            return "outages";
        }
        return offline.contains(device) ? syncOffline(device) : syncSomehow(device);
    }

    private String syncOffline(Device device) throws IOException {
        if (!(device.sync().outcome() instanceof SyncOutcome.Failed)) {
            throw new AssertionError(device.name() + " reached a remote that it should not have.");
        }
        setOffline(device, random.nextInt(3) > 0);
        return "syncs while offline";
    }

    private String syncSomehow(Device device) throws IOException {
        int roll = random.nextInt(100);
        int checkpoint = random.nextInt(CHECKPOINTS);
        Device other = devices.get(random.nextInt(DEVICES));
        if (roll < 5) {
            Duration delay = Duration.ofNanos(random.nextInt(20_000_000));
            return SyncProcess.kill(device, checkpoint, delay) ? "syncs killed" : "syncs";
        } else if (roll < 20) {
            try {
                sync(device, Moments.failingAt(checkpoint));
                return "syncs";
            } catch (Moments.DiskFull e) {
                return "syncs with an I/O failure";
            }
        } else if (roll < 27 && other != device && !offline.contains(other)) {
            sync(device, Moments.before("Pushing", () -> requireSynced(other, Progress.NONE)));
            return "syncs in a race";
        } else if (roll < 34) {
            // The edit may come too late to be sent, so the model is not told that the device is level.
            requireSynced(device, Moments.atCheckpoint(checkpoint, () -> person.edit(device)));
            return "syncs during an edit";
        }
        sync(device, Progress.NONE);
        return "syncs";
    }

    private void syncAll() throws IOException {
        for (Device device : devices) {
            sync(device, Progress.NONE);
        }
    }

    private void sync(Device device, Progress progress) throws IOException {
        if (requireSynced(device, progress)) {
            Map<String, String> texts = Person.memories(device);
            model.synced(device.name(), texts.values());
            Set<String> seen = new HashSet<>();
            texts.keySet().stream()
                    .map(Person::memoryAt)
                    .filter(memory -> !seen.add(memory))
                    .forEach(doubled::add);
        }
    }

    private boolean requireSynced(Device device, Progress progress) throws IOException {
        try {
            SyncReport report = device.sync(SyncOptions.SYNC, progress);
            if (report.outcome() instanceof SyncOutcome.Synced && report.holds().isEmpty()) {
                return true;
            }
            jams.add(device.name() + ": " + report.outcome() + " " + report.holds());
        } catch (SatchelException e) {
            jams.add(device.name() + ": " + e.getMessage());
        }
        return false;
    }

    /** Has git look for the remote where there is none. */
    private void setOffline(Device device, boolean off) {
        device.set("GIT_CONFIG_KEY_0", "url." + world.directory().resolve("nowhere") + ".insteadOf")
                .set("GIT_CONFIG_VALUE_0", world.url())
                .set("GIT_CONFIG_COUNT", off ? "1" : "0");
        if (off) {
            offline.add(device);
        } else {
            offline.remove(device);
        }
    }
}
