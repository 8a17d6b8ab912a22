package dev.satchel.text;

/** Changes one key of a file's frontmatter, and no other byte. */
public final class FrontmatterEdit {
    private FrontmatterEdit() {}

    /** Sets a key to a value that is already written as YAML, adding the key or the whole block if need be. */
    public static String set(String content, String key, String yaml) {
        String lineEnd = Text.of(content).lineEnd();
        Frontmatter front = Frontmatter.parse(content);
        Frontmatter.Entry entry = front.find(key).orElse(null);
        if (entry != null) {
            int valueStart = entry.end() - entry.raw().length();
            return content.substring(0, valueStart) + " " + yaml + YamlValues.commentAfterQuotes(entry.raw()) + lineEnd
                    + content.substring(entry.end());
        }
        String line = key + ": " + yaml + lineEnd;
        if (front.bodyStart() == 0) {
            return "---" + lineEnd + line + "---" + lineEnd + content;
        }
        int closing = content.substring(0, front.bodyStart()).stripTrailing().length() - "---".length();
        return content.substring(0, closing) + line + content.substring(closing);
    }

    public static String remove(String content, String key) {
        Frontmatter.Entry entry = Frontmatter.parse(content).find(key).orElse(null);
        return entry == null ? content : content.substring(0, entry.start()) + content.substring(entry.end());
    }
}
