package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a briefing needs of each domain memory, cached so that it reads and scans only the files that changed. */
final class Cards {
    private static final int VERSION = 1;
    private static final int LONGEST_FIELD = 2000;
    private static final int MOST_TAGS = 100;

    /** Masked, by the rules of the time when the file was read. */
    record Card(
            String path, String name, String type, String project, String summary, List<String> tags, boolean locked) {
        static Card of(Memory memory) {
            return new Card(
                    memory.path(),
                    bounded(memory.name()),
                    bounded(memory.type()),
                    bounded(memory.project()),
                    bounded(memory.summary()),
                    memory.tags().stream().limit(MOST_TAGS).map(Cards::bounded).toList(),
                    memory.isLocked());
        }
    }

    private final Path file;
    private final MaskedReader reader;
    private final Map<FileStat, Card> cached = new HashMap<>();
    private final Map<FileStat, Card> used = new HashMap<>();

    Cards(Store store, MaskedReader reader) {
        this.file = store.cacheDirectory().resolve("cards");
        this.reader = reader;
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            for (int left = in.readInt() == VERSION ? in.readInt() : 0; left > 0; left--) {
                FileStat stat =
                        new FileStat(in.readUTF(), in.readLong(), Instant.ofEpochSecond(in.readLong(), in.readInt()));
                cached.put(stat, read(in));
            }
        } catch (IOException | DateTimeException | ArithmeticException missingOrDamaged) {
            cached.clear();
        }
    }

    /** Empty if the file has gone. */
    Optional<Card> of(FileStat stat) throws IOException {
        boolean settled = stat.wasSettledAt(FileStat.now());
        Optional<Card> card = cached.containsKey(stat)
                ? Optional.of(cached.get(stat))
                : reader.read(stat.path()).map(Card::of);
        // One whose name had to be masked is not kept, since the cache would have to name it.
        card.filter(found -> settled && found.path().equals(stat.path())).ifPresent(found -> used.put(stat, found));
        return card;
    }

    /** Keeps the cards that were asked for, and no others. */
    void save() {
        if (used.size() == cached.size() && cached.keySet().containsAll(used.keySet())) {
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            out.writeInt(used.size());
            for (Map.Entry<FileStat, Card> entry : used.entrySet()) {
                write(out, entry.getKey(), entry.getValue());
            }
            PrivateFiles.replace(file, bytes.toByteArray());
        } catch (IOException e) {
            // Only a cache: the next briefing reads the files again.
        }
    }

    private static void write(DataOutputStream out, FileStat stat, Card card) throws IOException {
        out.writeUTF(stat.path());
        out.writeLong(stat.size());
        Instant modified = stat.modified();
        out.writeLong(modified.getEpochSecond());
        out.writeInt(modified.getNano());
        out.writeInt(card.tags().size());
        for (String text : card.tags()) {
            out.writeUTF(text);
        }
        for (String text : List.of(card.path(), card.name(), card.type(), card.project(), card.summary())) {
            out.writeUTF(text);
        }
        out.writeBoolean(card.locked());
    }

    private static Card read(DataInputStream in) throws IOException {
        List<String> tags = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tags.add(in.readUTF());
        }
        return new Card(in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), in.readUTF(), tags, in.readBoolean());
    }

    private static String bounded(String text) {
        return text.length() <= LONGEST_FIELD ? text : text.substring(0, LONGEST_FIELD);
    }
}
