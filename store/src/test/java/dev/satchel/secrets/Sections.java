package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a resource of templates, one a line, under headings in square brackets. */
final class Sections {
    private Sections() {}

    static Map<String, List<String>> of(String resource) throws IOException {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        List<String> current = new ArrayList<>();
        try (InputStream in = Sections.class.getResourceAsStream(resource)) {
            for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
                if (line.matches("\\[[\\w ]+]")) {
                    current = new ArrayList<>();
                    sections.put(line.substring(1, line.length() - 1), current);
                } else {
                    current.add(line.replaceAll("(?<!\\\\)\\\\n", "\n")
                            .replace("\\t", "\t")
                            .replace("\\\\", "\\"));
                }
            }
        }
        return sections;
    }
}
