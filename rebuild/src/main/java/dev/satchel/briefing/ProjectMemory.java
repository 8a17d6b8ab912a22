package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.links.IndexFile;
import dev.satchel.memory.Memory;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the project's own {@code MEMORY.md} says besides links. Those would only repeat the lines of its memories. */
final class ProjectMemory {
    private static final int LEAST_ROOM = 80;
    private static final int PART_FOR_START = 5;
    private static final String GAP = "[Older lines are left out here. The file has the rest.]\n";
    private static final Pattern DATE = Pattern.compile("\\b\\d{4}-\\d\\d-\\d\\d\\b");

    private final List<String> paths = new ArrayList<>();
    private final List<String> lines = new ArrayList<>();

    ProjectMemory(BriefedFiles files) throws IOException {
        for (FileStat file : files.projectIndexes) {
            Memory index = files.reader.read(file.path()).orElse(null);
            if (index != null) {
                List<String> unknown = new ArrayList<>(
                        (index.ownFields() + index.body()).lines().toList());
                unknown.removeIf(line -> !line.isBlank()
                        && !line.startsWith("#")
                        && files.audience.ownLines().contains(line.strip()));
                lines.addAll(IndexFile.prose(unknown));
                paths.add(index.path());
            }
        }
    }

    /** As much as fits. Of a longer text the newest lines stay, which are the last unless its dates run the other way. */
    String section(int room) {
        String heading = "\n## This project's memory (" + String.join(", ", paths) + ")\n";
        String whole = lines.isEmpty() ? "" : heading + String.join("\n", lines) + "\n";
        int left = room - heading.length() - GAP.length();
        if (whole.length() <= room) {
            return whole;
        } else if (left < LEAST_ROOM) {
            return "";
        }
        List<String> dates =
                DATE.matcher(whole).results().map(MatchResult::group).toList();
        boolean newestFirst = dates.size() > 1 && dates.get(0).compareTo(dates.get(dates.size() - 1)) > 0;
        // The first lines often hold the standing rules, so a few of them stay too.
        int forStart = newestFirst ? left : left / PART_FOR_START;
        int first = 0;
        while (first < lines.size() && lines.get(first).length() < forStart) {
            forStart -= lines.get(first++).length() + 1;
        }
        String start = text(lines.subList(0, first));
        left -= start.length();
        int last = lines.size();
        while (last > first && lines.get(last - 1).length() < left) {
            left -= lines.get(--last).length() + 1;
        }
        boolean oneLongLine = last == lines.size() && left >= LEAST_ROOM;
        return heading
                + start
                + GAP
                + (oneLongLine
                        ? lastWords(lines.get(last - 1), left - 1) + "\n"
                        : text(lines.subList(last, lines.size())));
    }

    private static String text(List<String> some) {
        return IndexFile.prose(some).stream().map(line -> line + "\n").collect(Collectors.joining());
    }

    private static String lastWords(String line, int most) {
        return new StringBuilder(Words.shorten(new StringBuilder(line).reverse().toString(), most))
                .reverse()
                .toString();
    }
}
