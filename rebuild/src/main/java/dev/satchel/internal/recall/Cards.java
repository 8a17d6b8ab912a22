package dev.satchel.internal.recall;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Memory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a hook needs of each memory, cached so that it reads and scans only the files that changed. */
public final class Cards {
    private static final int VERSION = 3;
    private static final int LONGEST_FIELD = 2000;
    private static final int MOST_ITEMS = 100;

    /**
     * Masked, by the rules of the time when the file was read.
     *
     * @param title its first heading, if it begins with one
     * @param cited the {@link CitedFiles}
     */
    public record Card(
            String path,
            String name,
            String type,
            String title,
            String summary,
            List<String> tags,
            List<String> cited,
            boolean locked) {
        static Card of(Memory memory) {
            String body = memory.body().stripLeading();
            String title = body.startsWith("# ")
                    ? body.lines().findFirst().orElseThrow().substring(2)
                    : "";
            return new Card(
                    memory.path(),
                    bounded(memory.name()),
                    bounded(memory.type()),
                    bounded(title),
                    bounded(memory.summary()),
                    bounded(memory.tags()),
                    bounded(CitedFiles.in(memory)),
                    memory.isLocked());
        }
    }

    private final Path file;
    private final MaskedReader reader;
    private final Map<FileStat, Card> cached = new HashMap<>();
    private boolean changed;

    public Cards(MaskedReader reader) {
        this.file = reader.store().cacheDirectory().resolve("cards");
        this.reader = reader;
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            for (int left = in.readInt() == VERSION ? in.readInt() : 0; left > 0; left--) {
                FileStat stat = new FileStat(in.readUTF(), in.readLong(), readTime(in), readTime(in));
                cached.put(stat, read(in));
            }
        } catch (IOException | DateTimeException | ArithmeticException missingOrDamaged) {
            cached.clear();
        }
    }

    /** Empty if the file has gone. */
    public Optional<Card> of(FileStat stat) throws IOException {
        Card known = cached.get(stat);
        if (known != null) {
            return Optional.of(known);
        }
        boolean settled = stat.wasSettledAt(FileStat.now());
        Optional<Card> card = reader.read(stat.path()).map(Card::of);
        // One whose name had to be masked is not kept, since the cache would have to name it.
        if (card.isPresent() && settled && card.get().path().equals(stat.path())) {
            cached.put(stat, card.get());
            changed = true;
        }
        return card;
    }

    /** Keeps the cards of these files, which are all that may be asked for again, and no others. */
    public void save(Collection<FileStat> present) {
        if (!cached.keySet().retainAll(new HashSet<>(present)) && !changed) {
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            out.writeInt(cached.size());
            for (Map.Entry<FileStat, Card> entry : cached.entrySet()) {
                write(out, entry.getKey(), entry.getValue());
            }
            PrivateFiles.replaceDerived(file, bytes.toByteArray());
        } catch (IOException e) {
            // Only a cache: the next briefing reads the files again.
        }
    }

    private static void write(DataOutputStream out, FileStat stat, Card card) throws IOException {
        out.writeUTF(stat.path());
        out.writeLong(stat.size());
        for (Instant time : List.of(stat.modified(), stat.changed())) {
            out.writeLong(time.getEpochSecond());
            out.writeInt(time.getNano());
        }
        for (List<String> items : List.of(card.tags(), card.cited())) {
            out.writeInt(items.size());
            for (String text : items) {
                out.writeUTF(text);
            }
        }
        for (String text : List.of(card.path(), card.name(), card.type(), card.title(), card.summary())) {
            out.writeUTF(text);
        }
        out.writeBoolean(card.locked());
    }

    private static Instant readTime(DataInputStream in) throws IOException {
        return Instant.ofEpochSecond(in.readLong(), in.readInt());
    }

    private static Card read(DataInputStream in) throws IOException {
        List<String> tags = readItems(in);
        List<String> cited = readItems(in);
        return new Card(
                in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), tags, cited, in.readBoolean());
    }

    private static List<String> readItems(DataInputStream in) throws IOException {
        List<String> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            items.add(in.readUTF());
        }
        return items;
    }

    private static List<String> bounded(List<String> items) {
        return items.stream().limit(MOST_ITEMS).map(Cards::bounded).toList();
    }

    private static String bounded(String text) {
        return text.length() <= LONGEST_FIELD ? text : text.substring(0, LONGEST_FIELD);
    }
}
