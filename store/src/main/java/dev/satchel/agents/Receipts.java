package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.git.Blob;
import dev.satchel.home.Home;
import dev.satchel.home.JsonFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code connect} knew of each file and that cannot be read from the file afterwards. Without it, {@code
 * disconnect} still removes Satchel's entries.
 */
public record Receipts(Home home) {
    private static final String ORIGINAL = "original";
    private static final String BARE = "bare";
    private static final String FOLDER = "madeFolder";
    private static final String STORE = "store";
    private static final String CAP = "cap";
    private static final String AGENT = "agent";
    private static final String RULE = "allowRule";

    /** One file's receipt. */
    record Receipt(Map<String, Object> fields) {
        /**
         * Keeps bytes that removing the entries would not bring back, as when there was an empty list.
         *
         * @param bare the content that the removal gives instead
         */
        void keepOriginal(byte[] original, String bare) {
            fields.put(BARE, digest(bare));
            fields.put(ORIGINAL, Base64.getEncoder().encodeToString(original));
        }

        /** The kept bytes, unless someone has changed the rest of the file since. */
        Optional<byte[]> original(String bare) {
            return digest(bare).equals(fields.get(BARE))
                    ? Optional.of(Base64.getMimeDecoder().decode(Json.asString(fields.get(ORIGINAL))))
                    : Optional.empty();
        }

        /** The outermost folder that was made for the file. */
        Optional<Path> madeFolder() {
            return Optional.ofNullable(fields.get(FOLDER)).map(folder -> Path.of(folder.toString()));
        }

        void setMadeFolder(Path folder) {
            fields.put(FOLDER, folder.toString());
        }

        void setBlock(InstructionBlock block, String store, Agent agent) {
            fields.putAll(Json.object(STORE, store, CAP, block.cap(), AGENT, agent.id()));
        }

        /** Whether {@code connect} added an allow rule to the file. If not, one that is there is the user's own. */
        Optional<Boolean> addedRule() {
            return fields.get(RULE) instanceof Boolean added ? Optional.of(added) : Optional.empty();
        }

        void setAddedRule(boolean added) {
            fields.put(RULE, added);
        }

        private static String digest(String content) {
            return Blob.idOf(content.getBytes(UTF_8)).name();
        }
    }

    /** The instruction files that were given this store's briefing. */
    public List<InstructionBlock> blocksOf(Path store) throws IOException {
        return blocksWith(STORE, store.toString());
    }

    /** The instruction files that this agent was briefed in, wherever it reads them today. */
    List<InstructionBlock> blocksOf(Agent agent) throws IOException {
        return blocksWith(AGENT, agent.id());
    }

    private List<InstructionBlock> blocksWith(String key, String value) throws IOException {
        return file().read().entrySet().stream()
                .filter(entry -> value.equals(Json.asObject(entry.getValue()).get(key)))
                .map(entry -> new InstructionBlock(
                        Path.of(entry.getKey()),
                        Json.asObject(entry.getValue()).get(CAP) instanceof Number cap ? cap.intValue() : 0))
                .toList();
    }

    Receipt of(Path file) throws IOException {
        return new Receipt(Json.asObject(file().read().get(file.toString())));
    }

    void save(Map<Path, Receipt> receipts) throws IOException {
        file().update(all -> receipts.forEach((path, receipt) -> {
            if (receipt.fields().isEmpty()) {
                all.remove(path.toString());
            } else {
                all.put(path.toString(), receipt.fields());
            }
        }));
    }

    private JsonFile file() {
        return new JsonFile(home.root().resolve("connections.json"));
    }
}
