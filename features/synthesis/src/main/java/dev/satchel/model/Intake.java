package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.agents.InstructionBlock;
import dev.satchel.base.SatchelException;
import dev.satchel.commit.IgnoreRules;
import dev.satchel.files.PathRules;
import dev.satchel.filter.Filters;
import dev.satchel.gate.Gate;
import dev.satchel.gate.Hold;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides what of a store a model may read, and counts what it kept back. Make one for each operation. */
public final class Intake {
    private static final Pattern TYPE = Pattern.compile("(?im)^[ \\t#]*type:(.*(?:\\n[ \\t]*- .*){0,20})");

    private final Gate gate;
    private final Filters filters;
    private final IgnoreRules ignored;
    private final List<String> excluded;
    private final Map<String, String> withheld = new TreeMap<>();
    private final Set<String> masked = new TreeSet<>();

    Intake(Store store, String excludedTypes) throws IOException {
        gate = new Gate(store);
        filters = new Filters(store);
        ignored = new IgnoreRules(store);
        // A list in any other spelling, such as `user health` or JSON, must not quietly exclude nothing.
        excluded = Stream.of(",", "[,;\\s\\[\\]\"']+")
                .flatMap(gap -> Stream.of(excludedTypes.split(gap, -1)))
                .map(String::strip)
                .filter(type -> !type.isEmpty())
                .toList();
    }

    /** The memories that may be sent, masked, with related ones side by side. */
    public List<Excerpt> of(List<Memory> memories) throws IOException {
        List<Excerpt> sources = new ArrayList<>();
        Comparator<Memory> related = Comparator.comparing(Memory::project)
                .thenComparing(Memory::type)
                .thenComparing(Memory::path);
        for (Memory memory : memories.stream().sorted(related).toList()) {
            Optional<String> refusal = refusal(memory);
            if (refusal.isPresent()) {
                withheld.put(memory.path(), refusal.get());
                continue;
            }
            // Masked whole, since a label in the frontmatter can be what gives away a value in the body.
            Memory safe = Memory.parse(
                    memory.path(), mask(memory.path(), memory.content()).getBytes(UTF_8));
            // An index repeats the descriptions of memories that may be kept back.
            String body = PathRules.fileName(memory.path()).equalsIgnoreCase("MEMORY.md")
                    ? safe.body().replaceAll("(?m)^[ \\t]*[-*] \\[.*\\n?", "")
                    : safe.body();
            String text = (safe.description() + "\n\n" + withoutBriefing(body)).strip();
            String about = memory.path()
                    + (safe.type().isEmpty() ? "" : ", type " + safe.type())
                    + (safe.project().isEmpty() ? "" : ", project " + safe.project());
            if (!text.isEmpty()) {
                sources.add(new Excerpt(memory.path(), Words.shorten(about, 240), text));
            }
        }
        return sources;
    }

    /** Refuses a file of the store that may not be sent. */
    public void requireSendable(Memory file) throws IOException {
        Optional<String> refusal = refusal(file);
        if (refusal.isPresent()) {
            throw SatchelException.failed(
                    file.path() + " is never sent to a model: " + refusal.get() + ".", "Edit it yourself instead.");
        }
    }

    /** The text with each secret and its repeats replaced, allowed or not, and as many lines as before. */
    public String mask(String name, String text) throws IOException {
        String safe = mask(text);
        if (!safe.equals(text)) {
            masked.add(name);
        }
        return safe;
    }

    /** The text without the block in which Satchel briefs an agent, which may hold encrypted memories. */
    public static String withoutBriefing(String text) {
        return new InstructionBlock(Path.of("a text for the model"), 0).without(text);
    }

    /** Why each file was kept back, by path. */
    public Map<String, String> withheld() {
        return withheld;
    }

    /** The names of the texts in which a secret was masked. */
    public Set<String> masked() {
        return masked;
    }

    String mask(String text) throws IOException {
        // Allowances are given for a file's name, so none applies to this one.
        return gate.mask(text).equals(text)
                ? text
                : gate.mask(new String(gate.redact("", text.getBytes(UTF_8)), UTF_8));
    }

    private Optional<String> refusal(Memory file) throws IOException {
        String path = file.path();
        if (file.isLocked()
                || filters.isEncrypted(path)
                || filters.refusal(path).isPresent()) {
            return Optional.of("it is encrypted");
        } else if (isExcluded(file)) {
            return Optional.of("model.exclude names its type");
        } else if (file.problem() != null
                && (!excluded.isEmpty() || Frontmatter.parse(file.content()).problem() == null)) {
            // Its text cannot be read for sure, or its type cannot, which may be one that is excluded.
            return Optional.of(file.problem());
        } else if (!gate.mask(path).equals(path)) {
            return Optional.of("its name holds a secret");
        } else if (ignored.ignores(path, false)) {
            return Optional.of("git ignores it");
        }
        Optional<Hold> hold = gate.inspect(path, file.content().length());
        return hold.isPresent()
                ? hold.map(Hold::reason)
                : gate.inspectForPrivateText(
                                path, withoutBriefing(file.content()).getBytes(UTF_8), null)
                        .map(found -> "it repeats text that is encrypted or kept on this device");
    }

    /** A type may be a list, stand at the top and under {@code metadata:}, or be in conflict. Any of them counts. */
    private boolean isExcluded(Memory file) {
        Stream<String> listed = TYPE.matcher(file.content().substring(0, file.bodyStart()))
                .results()
                .flatMap(line -> Stream.of(line.group(1).split("[^\\p{L}\\p{N}_-]+", -1)));
        return !excluded.isEmpty()
                && Stream.concat(Stream.of(file.type()), listed)
                        .anyMatch(type -> excluded.stream().anyMatch(type::equalsIgnoreCase));
    }
}
