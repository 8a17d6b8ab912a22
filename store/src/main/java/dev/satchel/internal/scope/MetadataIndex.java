package dev.satchel.internal.scope;

import dev.satchel.memory.Memory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The metadata of every memory, and which replaces which. Immutable.
 *
 * <p>A memory stays superseded when its replacement is itself replaced, expires or is archived. Memories that replace
 * each other in a circle, with nothing outside it replacing them, all stay current: no device can tell which is right.
 * They are {@linkplain #rivalsOf rivals}, as are two that replace the same memory.
 */
public final class MetadataIndex {
    private final Map<String, Metadata> declared;
    private final Collection<String> paths;
    private final Map<String, Set<String>> newer = new HashMap<>();
    private final Map<String, Set<String>> older = new HashMap<>();
    private final Set<String> superseded = new HashSet<>();

    /**
     * @param declared at least the memories that have any of the fields
     * @param paths of all memories
     */
    public MetadataIndex(Map<String, Metadata> declared, Collection<String> paths) {
        this.declared = declared;
        this.paths = paths;
        List<String> wanted = new ArrayList<>();
        for (Metadata memory : declared.values()) {
            wanted.addAll(memory.supersedes());
        }
        if (!wanted.isEmpty()) {
            link(new References(wanted, paths, this::of));
            findSuperseded();
        }
    }

    public static MetadataIndex of(Collection<Memory> memories) {
        Map<String, Metadata> all = new HashMap<>();
        memories.forEach(memory -> all.put(memory.path(), Metadata.of(memory)));
        return new MetadataIndex(all, all.keySet());
    }

    public Metadata of(String path) {
        Metadata found = declared.get(path);
        return found != null ? found : Metadata.plain(path);
    }

    public Collection<String> paths() {
        return paths;
    }

    /** Those that have any of the fields. */
    public Collection<Metadata> declared() {
        return declared.values();
    }

    public boolean isSuperseded(String path) {
        return superseded.contains(path);
    }

    /** The newest memories in the chains that replace this one; none unless it is superseded. */
    public List<String> replacementsOf(String path) {
        return isSuperseded(path) ? newest(reach(path, newer)) : List.of();
    }

    /** The memories that name this one in {@code supersedes}. */
    public Set<String> replacing(String path) {
        return newer.getOrDefault(path, Set.of());
    }

    /** The memories that this one names in {@code supersedes}. */
    public Set<String> replacedBy(String path) {
        return older.getOrDefault(path, Set.of());
    }

    /** Whether {@code path} replaces {@code other}, directly or through others. */
    public boolean replaces(String path, String other) {
        return allReplacedBy(path).contains(other);
    }

    public Set<String> allReplacedBy(String path) {
        return reach(path, older);
    }

    /** The other memories that replace something that this one does, and that are not replaced themselves. */
    public List<String> rivalsOf(String path) {
        if (isSuperseded(path) || !older.containsKey(path)) {
            return List.of();
        }
        Set<String> rivals = reach(reach(path, older), newer);
        rivals.removeIf(other -> other.equals(path) || !of(other).project().overlaps(of(path).project()));
        return newest(rivals);
    }

    /** The memories that a name would mean in the {@code supersedes} of {@code from}. */
    public List<String> resolve(Metadata from, String reference) {
        return new References(List.of(reference), paths, this::of).resolve(from, reference);
    }

    /** The text of {@code from} with these memories added to its {@code supersedes}. */
    public String withSupersedes(Metadata from, String content, Collection<String> replaced) {
        List<String> names = new ArrayList<>(from.supersedes());
        for (String path : replaced) {
            String name = References.to(path, of(path).project(), from);
            names.add(resolve(from, name).equals(List.of(path)) ? name : path);
        }
        return Metadata.withList(content, Metadata.SUPERSEDES, names);
    }

    private List<String> newest(Set<String> among) {
        return among.stream().filter(path -> !isSuperseded(path)).sorted().toList();
    }

    private void link(References references) {
        for (Metadata memory : declared.values()) {
            for (String reference : memory.supersedes()) {
                for (String old : references.resolve(memory, reference)) {
                    newer.computeIfAbsent(old, first -> new TreeSet<>()).add(memory.path());
                    older.computeIfAbsent(memory.path(), first -> new TreeSet<>())
                            .add(old);
                }
            }
        }
    }

    /** All that are named, but for a circle that nothing outside it replaces. */
    private void findSuperseded() {
        Set<String> newest = new HashSet<>(older.keySet());
        newest.removeAll(newer.keySet());
        superseded.addAll(reach(newest, older));
        Set<String> settled = new HashSet<>(superseded);
        for (String path : newer.keySet()) {
            if (settled.contains(path)) {
                continue;
            }
            Set<String> above = reach(path, newer);
            Set<String> below = reach(path, older);
            // With a way out of the circle upwards, this memory and the circle are replaced too.
            if (below.containsAll(above)) {
                below.removeAll(above);
                settled.addAll(above);
            } else {
                below.add(path);
            }
            superseded.addAll(below);
            settled.addAll(below);
        }
    }

    private static Set<String> reach(String from, Map<String, Set<String>> steps) {
        return reach(Set.of(from), steps);
    }

    /** Where one step or more lead. */
    private static Set<String> reach(Set<String> from, Map<String, Set<String>> steps) {
        Set<String> reached = new HashSet<>();
        Deque<String> todo = new ArrayDeque<>(from);
        while (!todo.isEmpty()) {
            for (String next : steps.getOrDefault(todo.pop(), Set.of())) {
                if (reached.add(next)) {
                    todo.push(next);
                }
            }
        }
        return reached;
    }
}
