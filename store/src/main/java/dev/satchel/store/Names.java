package dev.satchel.store;

import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;

/** Names of devices and stores. They end up in file names and commit subjects, so they are kept to one word. */
public final class Names {
    private static final int MAX_LENGTH = 48;

    private Names() {}

    public static String device(String wanted) {
        String name = word(wanted, "device");
        return name.equalsIgnoreCase("shared") ? name + "-device" : name;
    }

    public static String host(Environment environment) {
        return device(environment.hostName().split("\\.", 2)[0]);
    }

    public static String store(Path directory) {
        return word(String.valueOf(directory.getFileName()), "store");
    }

    /** {@code name}, or the first of {@code name-2}, {@code name-3}, … that is free in any letter case. */
    public static String unique(String name, Collection<String> taken) {
        Set<String> folded = taken.stream().map(PathRules::fold).collect(Collectors.toSet());
        String candidate = name;
        for (int n = 2; folded.contains(PathRules.fold(candidate)); n++) {
            candidate = name + "-" + n;
        }
        return candidate;
    }

    private static String word(String text, String otherwise) {
        StringBuilder word = new StringBuilder();
        text.strip()
                .codePoints()
                .limit(MAX_LENGTH)
                .forEach(c -> word.appendCodePoint(Character.isLetterOrDigit(c) || c == '_' || c == '.' ? c : '-'));
        String name = PathRules.portableName(word.toString());
        return name.isEmpty() ? otherwise : name;
    }
}
