package dev.satchel.gate;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.internal.privacy.PrivateText;
import dev.satchel.memory.Layout;
import dev.satchel.secrets.Secret;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/** Decides what may leave one store. It reads rules and allowances once, so make one for each operation. */
public final class Gate {
    /** Git hosts refuse larger files, so no allowance helps, and none is unpacked from a remote. */
    public static final long HARD_LIMIT_BYTES = 100L << 20;

    private static final int REDACTION_ROUNDS = 8;
    /** Each costs a pass over the file. A file with more is a list of keys, each of which is found by itself. */
    private static final int MOST_REPEATED_VALUES = 200;

    private static final String NEVER = "databases, keys, .env files and credentials are never synced";

    private final Store store;
    private final Rules rules;
    private final Fingerprints fingerprints;
    private final Set<String> allowed;

    // Both are read at first use, after a scan has had the chance to add to them.
    private @Nullable Set<String> unignored;
    private @Nullable PrivateText privateText;

    public Gate(Store store) throws IOException {
        this.store = store;
        this.rules = new Rules(store.home(), store);
        this.fingerprints = new Fingerprints(store);
        this.allowed = Set.copyOf(store.state().list(LocalState.ALLOWED));
    }

    public Rules rules() {
        return rules;
    }

    /** The text with every secret replaced, allowed or not: an allowance is about the remote, not about agents. */
    public String mask(String text) {
        return rules.scanner().mask(text);
    }

    /** Describes secrets found in a file, leaving out those that were allowed. Thread-safe. */
    public List<Finding> findings(String path, List<Secret> secrets, boolean inName) throws IOException {
        List<Finding> findings = new ArrayList<>();
        for (Secret secret : secrets) {
            String id = fingerprints.of(path, secret.value());
            if (!allowed.contains(id)) {
                findings.add(Finding.of(path, secret, inName, id));
            }
        }
        return findings;
    }

    /** The file's bytes with each secret replaced, except those that were allowed. */
    public byte[] redact(String path, byte[] bytes) throws IOException {
        byte[] redacted = bytes;
        // A marker can bring a second value within reach of a label.
        for (int round = 0; round < REDACTION_ROUNDS; round++) {
            Map<String, String> ruleByValue = new LinkedHashMap<>();
            for (Secret secret : rules.scanner().scan(redacted)) {
                if (!allowed.contains(fingerprints.of(path, secret.value()))) {
                    ruleByValue.put(secret.value(), secret.rule());
                }
            }
            if (ruleByValue.isEmpty()) {
                break;
            }
            redacted = rules.scanner().redact(redacted, secret -> ruleByValue.containsKey(secret.value()));
            redacted = withoutRepeats(redacted, ruleByValue);
        }
        return redacted;
    }

    /** A password is found by its label, so a repeat without one would go out once the first is gone. */
    private static byte[] withoutRepeats(byte[] bytes, Map<String, String> ruleByValue) {
        Text text = Text.decode(bytes);
        String content = text.content();
        List<String> values = ruleByValue.keySet().stream()
                // One that is short, or a plain word, also means other things.
                .filter(value -> value.length() >= 8 && !value.matches("\\p{L}{0,15}|(?s).*[\\r\\n].*"))
                .limit(MOST_REPEATED_VALUES)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        for (String value : values) {
            content = content.replace(value, "[REDACTED:" + ruleByValue.get(value) + "]");
        }
        return content.equals(text.content()) || !text.roundTrips(bytes) ? bytes : text.encode(content);
    }

    /** Names these bytes of a file. Unlike a plain hash, it lets no reader of the masked text test a guess. */
    public String version(String path, byte[] bytes) throws IOException {
        return fingerprints.of(path, "\0version " + Blob.idOf(bytes).name());
    }

    /** What can be told before reading a file: its kind and its size. */
    public Optional<Hold> inspect(String path, long size) throws IOException {
        if (NeverSynced.byName(path)) {
            return Optional.of(Hold.because(path, NEVER));
        } else if (wasIgnored(path)) {
            return Optional.of(Hold.because(path, ".gitignore kept it here, and no longer does"));
        } else if (size > HARD_LIMIT_BYTES) {
            return Optional.of(Hold.because(path, "it is over 100 MB, which git hosts refuse; keep it elsewhere"));
        }
        return size > Layout.MAX_FILE_BYTES
                ? unlessAllowed(path, "it is over the limit of 10 MB", "large")
                : Optional.empty();
    }

    /**
     * Inspects the bytes that git would store, and the path.
     *
     * @param published the remote's tip. What it already shows in a file of this name is no new leak, and holding it
     *     back would only stop that file from syncing for good; {@code scan} still reports it.
     */
    public Optional<Hold> inspect(String path, byte[] stored, @Nullable ObjectId published) throws IOException {
        Optional<Hold> hold = inspectForSecrets(path, stored, published);
        return hold.isPresent() ? hold : inspectForPrivateText(path, stored, published);
    }

    private Optional<Hold> inspectForSecrets(String path, byte[] stored, @Nullable ObjectId published)
            throws IOException {
        if (NeverSynced.byContent(stored)) {
            return Optional.of(Hold.because(path, NEVER));
        }
        List<Secret> inName = rules.scanner().scan(path);
        // Ciphertext is scanned too: it costs little, and text may have been appended to it on a device with no key.
        List<Secret> inText = new ArrayList<>(rules.scanner().scan(stored));
        boolean archive = Archives.isArchive(stored);
        if (inName.isEmpty() && inText.isEmpty() && !archive) {
            return Optional.empty();
        }
        Map<String, Blob> remote = store.git().files(published);
        ObjectId id = Blob.idOf(stored);
        Set<String> known = new HashSet<>();
        for (Blob blob : namesakes(remote, path)) {
            archive &= !blob.id().equals(id);
            rules.scanner().scan(store.git().read(blob)).forEach(secret -> known.add(secret.value()));
        }
        inText.removeIf(secret -> known.contains(secret.value()));
        List<Finding> findings = findings(path, remote.containsKey(path) ? List.of() : inName, true);
        findings.addAll(findings(path, inText, false));
        if (!findings.isEmpty()) {
            String more = findings.size() > 1 ? ", and " + (findings.size() - 1) + " more" : "";
            return Optional.of(new Hold(path, findings.get(0).describe() + more, "", findings));
        }
        return archive ? unlessAllowed(path, "it is an archive, which cannot be scanned", id.name()) : Optional.empty();
    }

    /** Holds a file that would show, in clear, text that is or was encrypted or kept on this device. */
    public synchronized Optional<Hold> inspectForPrivateText(String path, byte[] stored, @Nullable ObjectId published)
            throws IOException {
        if (privateText == null) {
            privateText = new PrivateText(store, allowed);
        }
        PrivateText.Found found = privateText.find(path, stored, published).orElse(null);
        if (found == null) {
            return Optional.empty();
        }
        String reason = "line " + found.line() + " has text from " + mask(found.source()) + ", which was "
                + (found.encrypted() ? "encrypted" : "kept on this device")
                + ". To keep it private, take it out, or encrypt or ignore the place where it is now";
        return unlessAllowed(path, reason, "private " + Blob.idOf(stored).name());
    }

    private synchronized boolean wasIgnored(String path) throws IOException {
        if (unignored == null) {
            unignored = Set.copyOf(rules.unignored());
        }
        return !unignored.isEmpty()
                && !path.isEmpty()
                && (unignored.contains(path) || wasIgnored(PathRules.parent(path)));
    }

    private List<Blob> namesakes(Map<String, Blob> remote, String path) throws IOException {
        String name = "/" + PathRules.fileName(path);
        List<Blob> blobs = new ArrayList<>();
        for (Map.Entry<String, Blob> file : remote.entrySet()) {
            boolean same = file.getKey().equals(path) || file.getKey().endsWith(name);
            if (same && file.getValue().isFile() && store.git().size(file.getValue()) <= HARD_LIMIT_BYTES) {
                blobs.add(file.getValue());
            }
        }
        return blobs;
    }

    private Optional<Hold> unlessAllowed(String path, String reason, String what) throws IOException {
        String id = fingerprints.of(path, "\0" + what);
        return allowed.contains(id) ? Optional.empty() : Optional.of(new Hold(path, reason, id, List.of()));
    }
}
