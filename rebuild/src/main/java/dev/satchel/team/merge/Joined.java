package dev.satchel.team.merge;

import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.Header;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The file for one group: its first text whole, then each line that only another member has. */
final class Joined {
    /** Leaves room below {@link TeamLayout#MAX_MERGED_BYTES}, whatever the script. What does not fit stays in its source. */
    private static final int MOST_CHARACTERS = 200_000;

    private static final int MOST_ITEMS = 100;

    private Joined() {}

    static byte[] file(List<Contribution> group) {
        Contribution first = group.get(0);
        Content content = group.size() == 1 ? first.content() : content(group);
        Header header = group.size() == 1 ? first.header() : content.header().put("project", first.project());
        return header.list(
                        "contributors",
                        group.stream()
                                .map(Contribution::member)
                                .distinct()
                                .sorted()
                                .toList())
                .list("sources", group.stream().map(Contribution::key).toList())
                .above(content.body());
    }

    private static Content content(List<Contribution> group) {
        List<Content> all = group.stream().map(Contribution::content).toList();
        StringBuilder body = new StringBuilder(all.get(0).body());
        Set<String> said = new HashSet<>();
        units(all.get(0).text()).forEach(unit -> said.add(gist(unit)));
        for (Contribution other : group.subList(1, group.size())) {
            String more = units(other.content().text()).stream()
                    .filter(unit -> !unit.isBlank() && said.add(gist(unit)))
                    .collect(Collectors.joining("\n"));
            if (!more.isEmpty() && body.length() + more.length() <= MOST_CHARACTERS) {
                body.append("\nAlso from ")
                        .append(other.member())
                        .append(":\n\n")
                        .append(more)
                        .append('\n');
            } else if (!more.isEmpty()) {
                body.append("\nMore from ")
                        .append(other.member())
                        .append(" is in the source ")
                        .append(other.key())
                        .append(".\n");
            }
        }
        return new Content(
                all.get(0).name(),
                firstOf(all, Content::description),
                firstOf(all, Content::type),
                union(all, Content::tags),
                union(all, Content::concepts),
                union(all, Content::files),
                all.stream().anyMatch(Content::keep),
                body.toString());
    }

    /** Lines, but a fenced block as one. */
    private static List<String> units(String text) {
        List<String> units = new ArrayList<>();
        List<String> unit = new ArrayList<>();
        boolean fenced = false;
        for (String line : text.lines().toList()) {
            fenced ^=
                    line.stripLeading().startsWith("```") || line.stripLeading().startsWith("~~~");
            unit.add(line);
            if (!fenced) {
                units.add(String.join("\n", unit));
                unit.clear();
            }
        }
        units.add(String.join("\n", unit));
        return units;
    }

    private static String gist(String unit) {
        return Sketch.plain(unit).replaceAll("^[-*+] |[.!]$", "");
    }

    private static String firstOf(List<Content> all, Function<Content, String> field) {
        return all.stream()
                .map(field)
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static List<String> union(List<Content> all, Function<Content, List<String>> field) {
        return all.stream()
                .map(field)
                .flatMap(List::stream)
                .distinct()
                .limit(MOST_ITEMS)
                .toList();
    }
}
