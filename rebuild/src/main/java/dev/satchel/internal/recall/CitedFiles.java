package dev.satchel.internal.recall;

import dev.satchel.files.PathRules;
import dev.satchel.links.Link;
import dev.satchel.links.Links;
import dev.satchel.memory.Memory;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the files of a project that a memory's text names. Much that it finds is none, such as {@code Node.js}. */
public final class CitedFiles {
    /** A file name with an ending, and perhaps folders; not part of an address, a pattern or a longer word. */
    private static final Pattern FILE = Pattern.compile("(?<![\\w./:@~*$}>\\\\-])[\\w./@-]{3,300}+(?![\\w*{<(])");

    private static final Pattern WITH_ENDING = Pattern.compile(".+\\.[A-Za-z]\\w{0,9}");

    private CitedFiles() {}

    /** As they are written, in order. A link to another memory is no citation. */
    public static List<String> in(Memory memory) {
        Set<String> cited = new LinkedHashSet<>();
        for (Matcher match = FILE.matcher(memory.body()); match.find(); ) {
            String file = match.group();
            int end = file.length();
            while (end > 0 && file.charAt(end - 1) == '.') {
                end--;
            }
            file = file.substring(0, end);
            if (file.indexOf('.') >= 0
                    && WITH_ENDING.matcher(PathRules.fileName(file)).matches()) {
                cited.add(file.startsWith("./") ? file.substring(2) : file);
            }
        }
        if (cited.stream().anyMatch(PathRules::isMarkdown)) {
            for (Link link : Links.find(memory.path(), memory.content())) {
                String written = memory.content().substring(link.start(), link.end());
                if (PathRules.isMarkdown(written)) {
                    cited.remove(written.startsWith("./") ? written.substring(2) : written);
                }
            }
        }
        return List.copyOf(cited);
    }
}
