package dev.satchel.toolkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.PathRules;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recognises incoming changes that would run something or widen permissions. In doubt, it says that one would. */
public final class Code {
    private static final Set<String> PASSIVE =
            Set.of(("md markdown mdc txt rst org csv tsv canvas base excalidraw bib png jpg jpeg gif"
                            + " webp avif bmp ico svg pdf epub mp3 m4a wav ogg flac mp4 mov webm mkv docx xlsx pptx")
                    .split(" ", -1));

    /** Data in a vault, but configuration where a program looks for it. */
    private static final Set<String> DATA = Set.of("json", "jsonl", "yaml", "yml", "xml", "html");

    private static final Pattern AGENT_FOLDER = Pattern.compile(
            "(?i)(^|/)(\\.[^/]+|(skills|commands|agents|hooks)/|SKILL\\.md$|(package|composer|deno)\\.json$|[^/]*compose[^/]*\\.ya?ml$)");
    private static final Pattern SCRIPT_FOLDER = Pattern.compile("(?i)(^|/)(hooks|scripts|bin)/");

    /** Also any YAML that could spell such a key in another way: escapes in a quoted key, or an alias as a key. */
    private static final Pattern DECLARATION = Pattern.compile("(?im)(?:^|[{,])[ \\t-]*[\"']?(hooks|allowed[-_]?tools"
            + "|permission[-_]?mode|permissions?|mcp[-_]?servers|env|shell|command|scripts?|install)[\"']?\\s*:"
            + "|(?:^|[{,])[ \\t]*(\"[^\"\\n]*\\\\[^\"\\n]*\"[ \\t]*:|\\? |[*&!]\\S+[ \\t]+(\\S+[ \\t]*)?:)");

    /** Keys that mean code wherever the file lies, since any folder can be named to an agent. */
    private static final Pattern AGENTS_OWN_KEY =
            Pattern.compile("(?im)(?:^|[{,])[ \\t-]*[\"']?(hooks(?=[\"']?\\s*:[ \\t]*($|[\\[{#]))"
                    + "|allowed[-_]?tools|permission[-_]?mode|mcp[-_]?servers)[\"']?\\s*:");

    private static final Pattern DATA_THAT_RUNS =
            Pattern.compile("(?i)(?:^|[\\s{,])[\"']?(hooks|mcp[-_]?servers|command|permissions)[\"']?\\s*:");

    /** Some frontmatter parsers evaluate a block that names its language. */
    private static final Pattern SCRIPTED_HEAD = Pattern.compile("(?i)^\\s*---[ \\t]*(js|javascript|coffee|node)");

    private static final Pattern RUNS_SHELL = Pattern.compile("(?<![\\w`])!`[^`]|(```|~~~)!|!\\{");
    private static final List<String> RESTRICTIONS = List.of("tools", "disallowedTools", "disable-model-invocation");

    private Code() {}

    /** Whether the file's ending says that no system would run it. */
    public static boolean isPassive(String path) {
        return PASSIVE.contains(ending(path)) || Preset.isRules("." + ending(path));
    }

    /** Whether a path leads through a folder in which programs look for their configuration. */
    public static boolean isAgentsPlace(String path) {
        return AGENT_FOLDER.matcher(path).find();
    }

    /** {@code path} is the file's in the store. A deletion counts too, since a script may be a guard. */
    static Optional<String> inFile(String path, boolean forAgents, byte @Nullable [] before, byte @Nullable [] after) {
        boolean active = forAgents || isAgentsPlace(path);
        String old = text(before);
        String text = text(after);
        boolean isPrompt = ending(path).equals("toml") && path.contains("/commands/") && !text.contains("\\");
        boolean passive = isPassive(path) || isPrompt || (!active && DATA.contains(ending(path)));
        if (!passive
                || text.startsWith("#!")
                || (active && SCRIPT_FOLDER.matcher(path).find() && !PathRules.isMarkdown(path))) {
            return Optional.of("it is a script, or configures a program");
        } else if (!active) {
            Matcher key =
                    DATA.contains(ending(path)) ? DATA_THAT_RUNS.matcher(text) : AGENTS_OWN_KEY.matcher(head(text));
            return key.find() ? Optional.of("it declares " + key.group(1)) : Optional.empty();
        } else if (RUNS_SHELL.matcher(text).find()
                || SCRIPTED_HEAD.matcher(text).lookingAt()) {
            return Optional.of("it runs a shell command");
        }
        Matcher declared = DECLARATION.matcher(head(text));
        if (declared.find()) {
            return Optional.of(
                    declared.group(1) == null ? "its frontmatter hides a key" : "it declares " + declared.group(1));
        }
        Matcher dropped = DECLARATION.matcher(head(old));
        if (after != null && dropped.find() && dropped.group(1) != null) {
            return Optional.of("it no longer declares " + dropped.group(1));
        }
        return RESTRICTIONS.stream()
                .filter(key -> after != null
                        && Frontmatter.parse(old).find(key).isPresent()
                        && !raw(old, key).equals(raw(text, key)))
                .findFirst()
                .map(key -> "it changes " + key);
    }

    /** All that any agent's parser might take for frontmatter, which is more than Satchel's own does. */
    private static String head(String text) {
        String start = text.stripLeading();
        int end = (start + "\n").indexOf("\n---\n", 3);
        return !start.startsWith("---") ? "" : start.substring(3, end < 0 ? start.length() : end);
    }

    private static String raw(String text, String key) {
        return Frontmatter.parse(text).entries().stream()
                .filter(entry -> entry.key().equals(key))
                .map(Frontmatter.Entry::raw)
                .collect(Collectors.joining("\n"));
    }

    private static String text(byte @Nullable [] bytes) {
        if (bytes == null) {
            return "";
        }
        return Text.isBinary(bytes)
                ? new String(bytes, UTF_8)
                : Text.decode(bytes).normalized();
    }

    private static String ending(String path) {
        String name = PathRules.fileName(path);
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
