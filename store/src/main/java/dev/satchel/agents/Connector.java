package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.agents.Receipts.Receipt;
import dev.satchel.base.Json;
import dev.satchel.files.PrivateFiles;
import dev.satchel.home.Home;
import dev.satchel.plan.Change;
import dev.satchel.plan.OutsideFiles;
import dev.satchel.plan.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gathers the edits that connect or disconnect some agents into one plan for {@link OutsideFiles}. An agent with one
 * file that is refused adds nothing to it.
 */
public final class Connector {
    private final Home home;
    private final Receipts receipts;
    private final Map<Path, FileEdit> edits = new LinkedHashMap<>();
    private final Map<Path, Change> changes = new LinkedHashMap<>();
    private final Map<Path, Receipt> newReceipts = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    /** What one agent has or loses, and whether that takes a change. */
    public record Outcome(List<Part> parts, boolean changes) {}

    public Connector(Home home) {
        this.home = home;
        this.receipts = new Receipts(home);
    }

    public Outcome connect(Setup setup) throws IOException {
        List<Part> parts = new ArrayList<>();
        List<Path> usersRules = new ArrayList<>();
        for (Part part : setup.agent().parts(home.environment())) {
            Optional<String> obstacle = obstacle(part, setup);
            if (obstacle.isPresent()) {
                warnings.add(obstacle.get() + " " + setup.agent().title() + " gets its memory through MCP only.");
            } else if (part instanceof AllowRule
                    && part.isInstalled()
                    && !receiptOf(part).addedRule().orElse(false)) {
                usersRules.add(OutsideFiles.real(part.file()));
            } else {
                parts.add(part);
            }
        }
        Map<Path, FileEdit> edited = new LinkedHashMap<>();
        Map<Path, List<Part>> partsByFile = new LinkedHashMap<>();
        for (Part part : parts) {
            FileEdit edit = edit(part, edited);
            edited.put(edit.file(), edit.with(part.with(edit.content(), setup)));
            partsByFile.computeIfAbsent(edit.file(), file -> new ArrayList<>()).add(part);
        }
        Map<Path, Receipt> written = new LinkedHashMap<>();
        for (FileEdit edit : edited.values()) {
            written.put(edit.file(), receipt(edit, partsByFile.getOrDefault(edit.file(), List.of()), setup));
        }
        usersRules.stream()
                .filter(written::containsKey)
                .forEach(file -> requireNonNull(written.get(file)).setAddedRule(false));
        Outcome removal = remove(formerBlocks(setup.agent(), edited.keySet()));
        newReceipts.putAll(written);
        edits.putAll(edited);
        edited.forEach((file, edit) -> changes.put(file, edit.change()));
        parts.removeIf(part -> setup.ask() && part instanceof AllowRule);
        return new Outcome(parts, removal.changes() || edited.values().stream().anyMatch(FileEdit::isEdited));
    }

    public Outcome disconnect(Agent agent) throws IOException {
        List<Part> parts = new ArrayList<>();
        for (Part part : agent.parts(home.environment())) {
            if (!(part instanceof AllowRule) || receiptOf(part).addedRule().orElse(true)) {
                parts.add(part);
            }
        }
        parts.addAll(receipts.blocksOf(agent));
        return remove(parts);
    }

    /** The agent's blocks outside these files: in a workspace that it has left, or in one that may no longer have any. */
    private List<Part> formerBlocks(Agent agent, Set<Path> files) throws IOException {
        List<Part> blocks = new ArrayList<>();
        for (Part part : Stream.concat(agent.parts(home.environment()).stream(), receipts.blocksOf(agent).stream())
                .toList()) {
            if (part instanceof InstructionBlock && !files.contains(OutsideFiles.real(part.file()))) {
                blocks.add(part);
            }
        }
        return blocks;
    }

    private Receipt receiptOf(Part part) throws IOException {
        return receipts.of(OutsideFiles.real(part.file()));
    }

    private Outcome remove(List<Part> parts) throws IOException {
        List<Part> removed = new ArrayList<>();
        Map<Path, FileEdit> edited = new LinkedHashMap<>();
        for (Part part : parts) {
            FileEdit edit = edit(part, edited);
            String content = part.without(edit.content());
            if (!content.equals(edit.content())) {
                removed.add(part);
                edited.put(edit.file(), edit.with(content));
            }
        }
        Map<Path, Change> restored = new LinkedHashMap<>();
        for (FileEdit edit : edited.values()) {
            restored.put(edit.file(), restoration(edit));
        }
        edits.putAll(edited);
        changes.putAll(restored);
        return new Outcome(removed, !removed.isEmpty());
    }

    public Plan plan(String summary) {
        return new Plan(summary, List.copyOf(changes.values()), List.copyOf(warnings));
    }

    /** Called once the plan is applied: keeps the receipts, and removes the folders that were made only for Satchel. */
    public void finish() throws IOException {
        if (!newReceipts.isEmpty()) {
            receipts.save(newReceipts);
        }
        for (Path file : changes.keySet()) {
            Path made = receipts.of(file).madeFolder().orElse(null);
            Path folder = file.getParent();
            while (made != null && folder != null && folder.startsWith(made) && isEmptyFolder(folder)) {
                Files.delete(folder);
                folder = folder.getParent();
            }
        }
    }

    private Optional<String> obstacle(Part part, Setup setup) throws IOException {
        if (!(part instanceof InstructionBlock block)) {
            return Optional.empty();
        }
        return setup.briefer() == null
                ? Optional.of("There is no store to brief from; connect again after `satchel init`.")
                : block.obstacle(home.environment());
    }

    /** Two parts, or through a link two agents, may share a file. */
    private FileEdit edit(Part part, Map<Path, FileEdit> edited) throws IOException {
        Path real = OutsideFiles.real(part.file());
        FileEdit edit = edited.getOrDefault(real, edits.get(real));
        return edit != null ? edit : FileEdit.read(real);
    }

    private Receipt receipt(FileEdit edit, List<Part> parts, Setup setup) throws IOException {
        Receipt receipt = new Receipt(Json.object());
        FileEdit earlier = edit.with(without(edit.stored().content(), parts));
        byte[] original = earlier.isEdited() ? restoration(earlier).after() : edit.before();
        FileEdit bare = edit.with(without(edit.content(), parts));
        byte[] plain = bare.content().isEmpty() ? null : bare.content().getBytes(UTF_8);
        if (original != null && !Arrays.equals(original, plain)) {
            receipt.keepOriginal(original, bare.content());
        }
        if (earlier.isEdited()) {
            receipts.of(edit.file()).madeFolder().ifPresent(receipt::setMadeFolder);
        }
        for (Path folder = edit.file().getParent();
                folder != null && !Files.exists(folder);
                folder = folder.getParent()) {
            receipt.setMadeFolder(folder);
        }
        Setup.Briefer briefer = setup.briefer();
        if (briefer != null && parts.get(0) instanceof InstructionBlock block) {
            receipt.setBlock(block, briefer.store(), setup.agent());
        }
        if (parts.stream().anyMatch(AllowRule.class::isInstance)) {
            receipt.setAddedRule(!setup.ask());
        }
        // Refuses a file that cannot be written back, before any of this agent's edits count.
        edit.change();
        return receipt;
    }

    /** The change to a file without Satchel's entries: to the very bytes that were there, if those are still true. */
    private Change restoration(FileEdit bare) throws IOException {
        Optional<byte[]> original = receipts.of(bare.file()).original(bare.content());
        return original.isPresent() ? Change.of(bare.file().toString(), bare.before(), original.get()) : bare.change();
    }

    private static String without(String content, List<Part> parts) {
        String bare = content;
        for (Part part : parts) {
            bare = part.without(bare);
        }
        return bare;
    }

    private static boolean isEmptyFolder(Path folder) throws IOException {
        return Files.isDirectory(folder) && PrivateFiles.children(folder).isEmpty();
    }
}
