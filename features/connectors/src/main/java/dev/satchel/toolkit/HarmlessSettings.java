package dev.satchel.toolkit;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The changes to an agent's settings that need no approval. Any key that is not listed here needs it. */
final class HarmlessSettings {
    /** Keys for how an agent looks, which model it uses, and how it words things. Each takes a switch, a number or a word. */
    private static final Pattern SIMPLE = Pattern.compile(String.join(
            "|",
            // Claude Code
            "model|effortLevel|alwaysThinkingEnabled|verbose|editorMode|preferredNotifChannel|includeCoAuthoredBy",
            "spinnerTipsEnabled|showTurnDuration|showThinkingSummaries|prefersReducedMotion|autoCompactEnabled",
            "terminalProgressBarEnabled|syntaxHighlightingDisabled",
            // Codex
            "model_(reasoning_effort|reasoning_summary|verbosity)|plan_mode_reasoning_effort|review_model",
            "hide_agent_reasoning|show_raw_agent_reasoning|tui\\.(animations|show_tooltips|alternate_screen|notifications)",
            // Gemini CLI and Cursor
            "model\\.name|((general|editor)\\.)?vimMode|(ui\\.)?(hideTips|hideBanner|hideWindowTitle|showLineNumbers)",
            "ui\\.(hideFooter|showCitations|showMemoryUsage|useFullWidth)"));

    /** Keys whose text is only shown, or told to the model. */
    private static final Pattern PROSE = Pattern.compile("((ui|tui)\\.)?theme|outputStyle|language|personality"
            + "|attribution(\\.(commit|pr))?|companyAnnouncements|spinnerVerbs(\\.(mode|verbs))?|ui\\.customWittyPhrases"
            + "|(developer_)?instructions");

    /** Too little to be a command line, a path, an address or a script's name. */
    private static final Pattern ONE_WORD = Pattern.compile(
            "(?i)(?![-.]|.*\\.([cm]?[jt]s|(ba|z)?sh|py|rb|pl|ps1|bat|cmd|exe|jar|so|dll)$)[\\p{L}\\p{N}_.+#\\[\\]-]*");

    private static final Pattern LOCATION = Pattern.compile("^([/~$]|\\.\\.?[/\\\\]|\\{\\{|[A-Za-z]:[/\\\\]|\\w+://)");

    /** After this many days Claude Code deletes a transcript, unless told otherwise. */
    private static final int USUAL_CLEANUP_DAYS = 30;

    private HarmlessSettings() {}

    /** Whether a settings file is only for hooks or servers. Any key may then switch one. */
    static boolean noneIn(String file) {
        return file.replace('\\', '/').matches("(?is)(.*/)?(hooks/[^/]+|hooks[^/]*|\\.?mcp[^/]*)\\.json");
    }

    /** Whether one value may change so. A null is a key that is not there. */
    static boolean allow(List<String> path, @Nullable Object before, @Nullable Object after) {
        if (path.stream().anyMatch(key -> key.contains("."))) {
            return false;
        }
        boolean lists = (before == null || before instanceof List) && (after == null || after instanceof List);
        String key = String.join(".", path);
        return switch (key) {
            case "permissions.deny", "permissions.ask" ->
                lists && Json.asList(after).containsAll(Json.asList(before));
            case "permissions.allow" -> lists && Json.asList(before).containsAll(Json.asList(after));
            case "cleanupPeriodDays" -> days(after) >= days(before) && days(after) > 0;
            case "$schema" -> true;
            default ->
                SIMPLE.matcher(key).matches()
                        ? isSimple(after)
                        : PROSE.matcher(key).matches() && isProse(after);
        };
    }

    private static double days(@Nullable Object value) {
        return value == null ? USUAL_CLEANUP_DAYS : value instanceof Number number ? number.doubleValue() : 0;
    }

    private static boolean isSimple(@Nullable Object value) {
        return value instanceof String text
                ? ONE_WORD.matcher(text).matches()
                : !(value instanceof List || value instanceof Map);
    }

    private static boolean isProse(@Nullable Object value) {
        return value instanceof String text
                ? !LOCATION.matcher(text).find()
                : !(value instanceof Map) && Json.asList(value).stream().allMatch(HarmlessSettings::isProse);
    }
}
