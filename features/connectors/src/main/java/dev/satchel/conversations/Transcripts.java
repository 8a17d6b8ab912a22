package dev.satchel.conversations;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.gate.Gate;
import dev.satchel.git.Repo;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads what was said in this device's sessions, and in those that only the encrypted copy still has. It works without
 * a link too, takes no lock, and contacts nothing.
 */
public final class Transcripts implements AutoCloseable {
    private final AgentFolder agent;
    private final String home;
    private final UnaryOperator<String> mask;
    private final @Nullable ConversationLink link;
    private @Nullable Archive archive;

    /** Hears of each message in turn. */
    public interface Listener {
        void hear(Transcript.Message message) throws IOException;
    }

    public Transcripts(Store store) throws IOException {
        link = ConversationLink.of(store).orElse(null);
        agent = link == null ? new AgentFolder(store.environment().claudeDirectory()) : link.agent();
        home = FolderMapping.homeOf(store.environment());
        mask = new Gate(store)::mask;
    }

    /** The sessions that were written to since then, newest first. */
    public List<Transcript> since(Instant since) throws IOException {
        List<Transcript> found = new ArrayList<>();
        Archive copy = archive();
        Map<String, SyncState.Entry> known = link == null ? Map.of() : link.state().files;
        Set<String> here = new HashSet<>();
        for (AgentFolder.Found file : agent.list()) {
            AgentFile item = file.item();
            if (item.kind() != AgentFile.Kind.TRANSCRIPT || !Files.isReadable(agent.resolve(item.path()))) {
                continue;
            }
            SyncState.Entry entry = known.get(item.path());
            here.add(entry != null ? entry.key() : copy == null ? "" : copy.keyOf(item, home));
            Instant modified = file.stat().modified();
            if (!modified.isBefore(since)) {
                Path path = agent.resolve(item.path());
                String version = SyncState.stampOf(file.stat());
                found.add(new Transcript(item.session(), agent.projectOf(item), modified, path, "", version));
            }
        }
        if (copy != null) {
            addArchived(copy, here, found);
        }
        found.removeIf(transcript -> transcript.modified().isBefore(since));
        found.sort(Comparator.comparing(Transcript::modified).reversed().thenComparing(Transcript::id));
        return found;
    }

    /** The session whose id is this, or alone begins so. */
    public Transcript named(String id) throws IOException {
        List<Transcript> all = since(Instant.MIN);
        List<Transcript> matches =
                all.stream().filter(each -> each.id().equals(id)).toList();
        matches = matches.isEmpty()
                ? all.stream().filter(each -> each.id().startsWith(id)).toList()
                : matches;
        List<String> ids = matches.stream().map(Transcript::id).distinct().toList();
        if (ids.size() != 1) {
            String problem =
                    ids.isEmpty() ? "There is no session `" + id + "`" : "`" + id + "` could be " + Words.some(ids, 4);
            throw SatchelException.failed(problem + ".", "`satchel conversations` lists them.");
        }
        return matches.get(0);
    }

    /** Streams the words of the user and the agent. Tool calls, their results and thinking are left out. */
    public void read(Transcript transcript, Listener listener) throws IOException {
        Path file = transcript.file();
        Archive copy = archive();
        if (file != null) {
            try (LogReader lines = LogReader.of(file)) {
                for (LogLine line = lines.next(); line != null; line = lines.next()) {
                    passOnMessage(line, lines.number(), listener);
                }
            } catch (NoSuchFileException | FileNotFoundException expiredMeanwhile) {
                // The next listing has it from the encrypted copy, if there is one.
            }
        } else if (copy != null) {
            AtomicInteger number = new AtomicInteger();
            Archive.LineVisitor visitor =
                    (chunk, id, line, rest) -> passOnMessage(line, number.incrementAndGet(), listener);
            copy.lines(copy.chunksUnder(transcript.key()), new LineIds(), visitor);
        }
    }

    private static void addArchived(Archive copy, Set<String> here, List<Transcript> found) throws IOException {
        Set<String> keys = copy.chunksUnder("").stream()
                .map(PathRules::parent)
                .filter(key -> key.endsWith(Archive.TRANSCRIPT) && !here.contains(key))
                .collect(Collectors.toSet());
        for (String key : keys) {
            String version = String.valueOf(copy.chunksUnder(key).size());
            copy.latest(key)
                    .map(Chunk::origin)
                    .ifPresent(last -> found.add(new Transcript(
                            last.item().session(), last.project(), last.modified(), null, key, version)));
        }
    }

    private void passOnMessage(LogLine line, int number, Listener listener) throws IOException {
        Map<String, Object> json = line.json();
        String role = Json.asString(json.get("type"));
        if (!(role.equals("user") || role.equals("assistant")) || Boolean.TRUE.equals(json.get("isMeta"))) {
            return;
        }
        Object content = Json.asObject(json.get("message")).get("content");
        String text = content instanceof String plain
                ? plain
                : Json.asList(content).stream()
                        .map(Json::asObject)
                        .filter(block -> "text".equals(block.get("type")))
                        .map(block -> Json.asString(block.get("text")))
                        .collect(Collectors.joining("\n"));
        if (!text.isBlank()) {
            String time = Json.asString(json.get("timestamp"));
            listener.hear(new Transcript.Message(
                    role, time.matches("[\\d:.TZ+-]{1,40}") ? time : "", number, mask.apply(text.strip())));
        }
    }

    private @Nullable Archive archive() throws IOException {
        if (archive == null && link != null && link.exists()) {
            Repo repo = Repo.open(link.directory());
            try {
                archive = new Archive(repo, link.cipher(repo));
            } catch (IOException | RuntimeException e) {
                repo.close();
                throw e;
            }
        }
        return archive;
    }

    @Override
    public void close() {
        if (archive != null) {
            archive.close();
        }
    }
}
