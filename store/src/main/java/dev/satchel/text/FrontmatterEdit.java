package dev.satchel.text;

import java.util.Optional;

/** Changes one key of a file's frontmatter, and no other byte. */
public final class FrontmatterEdit {
    private FrontmatterEdit() {}

    /** Sets a key to a value that is already written as YAML, adding the key or the whole block if need be. */
    public static String set(String content, String key, String yaml) {
        String lineEnd = Text.of(content).lineEnd();
        Frontmatter front = Frontmatter.parse(content);
        Optional<Frontmatter.Entry> entry = front.find(key);
        if (entry.isPresent()) {
            int valueStart = entry.get().end() - entry.get().raw().length();
            return content.substring(0, valueStart) + " " + yaml
                    + YamlValues.commentAfterQuotes(entry.get().raw()) + lineEnd
                    + content.substring(entry.get().end());
        }
        String line = key + ": " + yaml + lineEnd;
        if (front.bodyStart() == 0) {
            return "---" + lineEnd + line + "---" + lineEnd + content;
        }
        int closing = content.substring(0, front.bodyStart()).stripTrailing().length() - "---".length();
        return content.substring(0, closing) + line + content.substring(closing);
    }

    public static String remove(String content, String key) {
        return Frontmatter.parse(content)
                .find(key)
                .map(entry -> content.substring(0, entry.start()) + content.substring(entry.end()))
                .orElse(content);
    }
}
