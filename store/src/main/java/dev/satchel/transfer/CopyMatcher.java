package dev.satchel.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.files.PathRules;
import dev.satchel.git.Blob;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Shingles;
import dev.satchel.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the target's file for each of the source's: by path, then by name, then by content.
 *
 * <p>Two different files taken for one would cost a file, and one taken for two only makes a twin. So likeness must be
 * high, unless the source's history shows that it once had the target's name.
 */
final class CopyMatcher {
    private static final double ALIKE = 0.8;
    private static final double ALIKE_IF_ONCE_HERE = 0.5;
    private static final double IN_DOUBT = 0.3;
    private static final double LEAD = 0.1;
    /** Two shorter texts can differ in all that matters and still be alike. */
    private static final int LEAST_SHINGLES = 120;

    private static final int MOST_BYTES_COMPARED = 1 << 20;
    private static final int SAMPLE = 24;
    /** A run of characters that more files have is boilerplate. */
    private static final int MOST_HOLDERS = 40;

    private static final int CANDIDATES = 3;
    private static final Pattern SKILL = Pattern.compile("(toolkit/[^/]+/skills/(?:[^/]+/))(.+)");
    private static final Pattern AREA =
            Pattern.compile("memory/|workspaces/[^/]+/|repos/[^/]+/memory/|toolkit/[^/]+/[^/]+/");

    private record Alike(String source, String target, double likeness) {}

    private final Map<String, byte[]> sources;
    private final Map<String, byte[]> targets;
    private final Map<String, String> pairs = new TreeMap<>();
    private final Map<String, List<String>> doubts = new TreeMap<>();

    /** @param targets those of the target's files that the source has no file at the path of */
    CopyMatcher(Map<String, byte[]> sources, Map<String, byte[]> targets, Set<String> onceInSource) {
        this.sources = new TreeMap<>(sources);
        this.targets = new TreeMap<>(targets);
        pairBy((path, bytes) -> Source.isMemory(path) ? PathRules.fold(Tier.within(path)) : "");
        pairBy((path, bytes) -> PathRules.isMarkdown(path) ? declaredName(bytes) : "");
        pairBy((path, bytes) -> bytes.length == 0 ? "" : Blob.idOf(bytes).name());
        pairBy((path, bytes) -> {
            String body = Memory.parse(path, bytes).body().strip();
            return body.isEmpty() ? "" : Blob.idOf(body.getBytes(UTF_8)).name();
        });
        pairAlike(onceInSource);
    }

    /** The source's files that may be one of the target's, with the candidates that are still free. */
    Map<String, List<String>> doubts() {
        Map<String, List<String>> open = new TreeMap<>(doubts);
        open.replaceAll((source, all) -> candidates(source));
        open.values().removeIf(List::isEmpty);
        return open;
    }

    List<String> candidates(String source) {
        return doubts.getOrDefault(source, List.of()).stream()
                .filter(target -> sources.containsKey(source) && targets.containsKey(target))
                .toList();
    }

    /** The target's path for each of the source's that it has under another. */
    Map<String, String> pairs() {
        return pairs;
    }

    void pair(String source, String target) {
        pairs.put(source, target);
        sources.remove(source);
        targets.remove(target);
        if (SKILL.matcher(source).matches() && !isPartOfSkill(source)) {
            String from = PathRules.parent(source) + "/";
            for (String part : List.copyOf(sources.keySet())) {
                String other =
                        part.startsWith(from) ? PathRules.parent(target) + part.substring(from.length() - 1) : "";
                if (targets.containsKey(other)) {
                    pair(part, other);
                }
            }
        }
    }

    /** Pairs the files whose key, if not empty, only one file on each side has. */
    private void pairBy(BiFunction<String, byte[], String> key) {
        if (sources.isEmpty() || targets.isEmpty()) {
            return;
        }
        Map<String, List<String>> theirs = group(targets, key);
        group(sources, key).forEach((value, ours) -> {
            List<String> others = theirs.getOrDefault(value, List.of());
            if (ours.size() == 1 && others.size() == 1) {
                pair(ours.get(0), others.get(0));
            }
        });
    }

    private static Map<String, List<String>> group(Map<String, byte[]> files, BiFunction<String, byte[], String> key) {
        Map<String, List<String>> groups = new TreeMap<>();
        files.forEach((path, bytes) -> {
            String value = area(path).isEmpty() ? "" : key.apply(path, bytes);
            if (!value.isEmpty()) {
                groups.computeIfAbsent(area(path) + "\0" + project(path, bytes) + "\0" + value, k -> new ArrayList<>())
                        .add(path);
            }
        });
        return groups;
    }

    private void pairAlike(Set<String> onceInSource) {
        Map<Long, List<String>> holders = new HashMap<>();
        for (String target : sources.isEmpty() ? Set.<String>of() : targets.keySet()) {
            for (long hash : shingles(target, targets).sample(SAMPLE)) {
                holders.computeIfAbsent(hash, k -> new ArrayList<>()).add(target);
            }
        }
        Map<String, List<Alike>> bySource = new TreeMap<>();
        Map<String, List<Alike>> byTarget = new HashMap<>();
        for (String source : holders.isEmpty() ? Set.<String>of() : sources.keySet()) {
            for (Alike alike : alike(source, holders)) {
                bySource.computeIfAbsent(source, k -> new ArrayList<>()).add(alike);
                byTarget.computeIfAbsent(alike.target(), k -> new ArrayList<>()).add(alike);
            }
        }
        bySource.forEach((source, found) -> {
            Alike best = found.get(0);
            boolean enough = onceInSource.contains(best.target())
                    ? best.likeness() >= ALIKE_IF_ONCE_HERE
                    : best.likeness() >= ALIKE && shingles(source, sources).size() >= LEAST_SHINGLES;
            if (enough && leads(best, found) && leads(best, requireNonNull(byTarget.get(best.target())))) {
                pair(source, best.target());
            } else {
                doubts.put(source, found.stream().map(Alike::target).toList());
            }
        });
    }

    /** The most alike first. Only the files that share most of a sample are compared, so the work is linear. */
    private List<Alike> alike(String source, Map<Long, List<String>> holders) {
        Shingles ours = shingles(source, sources);
        String area = area(source);
        String project = project(source, requireNonNull(sources.get(source)));
        Map<String, Integer> votes = new TreeMap<>();
        for (long hash : ours.sample(SAMPLE)) {
            List<String> found = holders.getOrDefault(hash, List.of());
            if (found.size() <= MOST_HOLDERS) {
                found.forEach(target -> votes.merge(target, 1, Integer::sum));
            }
        }
        return votes.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .filter(target -> area(target).equals(area)
                        && project(target, requireNonNull(targets.get(target))).equals(project))
                .limit(CANDIDATES)
                .map(target -> {
                    Shingles theirs = shingles(target, targets);
                    return new Alike(source, target, 2.0 * ours.shared(theirs) / (ours.size() + theirs.size()));
                })
                .filter(alike -> alike.likeness() >= IN_DOUBT)
                .sorted(Comparator.comparingDouble(Alike::likeness).reversed())
                .toList();
    }

    private static boolean leads(Alike best, List<Alike> rivals) {
        return rivals.stream().allMatch(rival -> rival.equals(best) || rival.likeness() + LEAD <= best.likeness());
    }

    private static Shingles shingles(String path, Map<String, byte[]> files) {
        byte[] bytes = requireNonNull(files.get(path));
        boolean compared = !area(path).isEmpty() && bytes.length <= MOST_BYTES_COMPARED;
        return Shingles.of(compared ? Memory.parse(path, bytes).body() : "");
    }

    /** Two projects may each have a memory of one name, or of nearly one text. */
    private static String project(String path, byte[] bytes) {
        return Layout.isMemory(path)
                ? Metadata.of(Memory.parse(path, bytes)).project().name()
                : "";
    }

    private static String declaredName(byte[] bytes) {
        return PathRules.fold(Frontmatter.parse(Text.decode(bytes).content()).text("name"));
    }

    /**
     * What a file can be renamed within, with its kind. Empty where the name is the meaning, as for {@code CLAUDE.md},
     * and for a skill's other files, which go where its {@code SKILL.md} goes: many skills have the same licence.
     */
    private static String area(String path) {
        Matcher area = AREA.matcher(path);
        if (!area.lookingAt() || isPartOfSkill(path)) {
            return "";
        }
        String name = PathRules.fileName(path);
        String ending = name.substring(PathRules.stem(name).length());
        return area.group() + (PathRules.isMarkdown(name) ? "" : "*" + ending);
    }

    private static boolean isPartOfSkill(String path) {
        Matcher skill = SKILL.matcher(path);
        return skill.matches() && !skill.group(2).equalsIgnoreCase("SKILL.md");
    }
}
