package dev.satchel.team.merge;

import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.Header;
import dev.satchel.team.TeamLayout;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Merges a group of duplicates, one text at a time: the first whole, then each line that only another has. */
final class MergedFile {
    /** These leave room below {@link TeamLayout#MAX_MERGED_BYTES}, whatever the script. What does not fit stays in its source. */
    private static final int MOST_CHARACTERS = 200_000;

    private static final int MOST_SOURCES = 500;
    private static final int MOST_ITEMS = 100;

    private final Contribution first;
    private final List<String> sources = new ArrayList<>();
    private final SortedSet<String> contributors = new TreeSet<>();
    private final Set<String> said = new HashSet<>();
    private final Set<String> cutShort = new HashSet<>();
    private final StringBuilder body;
    private Content fields;

    MergedFile(Contribution first) {
        this.first = first;
        this.fields = first.content();
        this.body = new StringBuilder(fields.body());
        sources.add(first.key());
        contributors.add(first.member());
    }

    void add(Contribution other) {
        if (sources.size() == 1) {
            unitsOf(first.content()).forEach(unit -> said.add(gist(unit)));
        }
        if (contributors.add(other.member()) || sources.size() < MOST_SOURCES) {
            sources.add(other.key());
        }
        Content more = other.content();
        fields = new Content(
                fields.name(),
                fields.description().isEmpty() ? more.description() : fields.description(),
                fields.type().isEmpty() ? more.type() : fields.type(),
                union(fields.tags(), more.tags()),
                union(fields.concepts(), more.concepts()),
                union(fields.files(), more.files()),
                fields.keep() || more.keep(),
                "",
                later(fields.expires(), more.expires()),
                union(fields.paths(), more.paths()));
        said.add(gist(fields.description()));
        String lines = unitsOf(more)
                .filter(unit -> !unit.isBlank() && said.add(gist(unit)))
                .collect(Collectors.joining("\n"));
        if (!lines.isEmpty() && body.length() + lines.length() <= MOST_CHARACTERS) {
            body.append("\nAlso from " + other.member() + ":\n\n" + lines + "\n");
        } else if (!lines.isEmpty() && cutShort.add(other.member())) {
            body.append("\nMore from " + other.member() + " is in the source " + other.key() + ".\n");
        }
    }

    /** The file's name, which only the first contribution decides. */
    String name() {
        return TeamLayout.id(first.content().name(), first.key());
    }

    SortedSet<String> contributors() {
        return contributors;
    }

    byte[] bytes() {
        Header header = sources.size() == 1 ? first.header() : fields.header().put("project", first.project());
        return header.list("contributors", contributors)
                .list("sources", sources)
                .above(body.toString());
    }

    private static Stream<String> unitsOf(Content content) {
        return Stream.concat(Stream.of(content.description()), units(content.text()).stream());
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

    /** It holds for as long as any of its sources does. */
    private static @Nullable LocalDate later(@Nullable LocalDate one, @Nullable LocalDate other) {
        return one == null || other == null ? null : one.isAfter(other) ? one : other;
    }

    private static String gist(String unit) {
        return Summary.plain(unit).replaceAll("^[-*+] |[.!]$", "");
    }

    private static List<String> union(List<String> one, List<String> other) {
        return Stream.concat(one.stream(), other.stream())
                .distinct()
                .limit(MOST_ITEMS)
                .toList();
    }
}
