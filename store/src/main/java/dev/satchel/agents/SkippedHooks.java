package dev.satchel.agents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import dev.satchel.internal.agents.KnownAgent.HooksOff;
import dev.satchel.settings.JsonText;
import dev.satchel.settings.SettingsText;
import dev.satchel.store.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the settings for which an agent passes over hooks that are installed. Most agents do so without a word. */
record SkippedHooks(KnownAgent agent, Path directory, Environment environment) {
    List<String> reasons(HookFile hooks) throws IOException {
        List<String> reasons = new ArrayList<>();
        for (HooksOff off : agent.all(HooksOff.class)) {
            switchedOff(off)
                    .ifPresent(file -> reasons.add(agent.title + " runs no hook, since `" + off.key() + "` is "
                            + off.value() + " in " + file + ". Remove that setting."));
        }
        if (agent == KnownAgent.CODEX) {
            List<String> untrusted = untrustedByCodex(hooks);
            if (!untrusted.isEmpty()) {
                reasons.add("Codex skips Satchel's hooks for " + String.join(", ", untrusted)
                        + ", which are new, changed or switched off. Trust them in its `/hooks`.");
            }
        } else if (agent == KnownAgent.GEMINI) {
            List<String> disabled = Json.asStrings(read(hooks.file()).get(List.of("hooksConfig", "disabled")));
            if (hooks.commands().values().stream().anyMatch(disabled::contains)) {
                reasons.add("A hook of Satchel's is in `hooksConfig.disabled` in " + hooks.file() + ". Take it out.");
            }
        }
        return reasons;
    }

    /** The file that does it. A project's settings come before the user's. */
    private Optional<Path> switchedOff(HooksOff off) throws IOException {
        Path here = environment.workingDirectory();
        Path project = Project.at(here)
                .map(Project::root)
                .orElse(here)
                .resolve(PathRules.fileName(agent.folder().usual()));
        for (Path file : List.of(
                project.resolve(off.file().replace(".json", ".local.json")),
                project.resolve(off.file()),
                directory.resolve(off.file()))) {
            if (read(file).get(List.of(off.key().split("\\.", -1))) instanceof Boolean value) {
                return value == off.value() ? Optional.of(file) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Codex keeps a hash of each hook that the user has reviewed, under the hook's place in its file. */
    private List<String> untrustedByCodex(HookFile hooks) throws IOException {
        Map<String, Object> states =
                Json.asObject(read(directory.resolve("config.toml")).get(List.of("hooks", "state")));
        SettingsText settings = read(hooks.file());
        JsonText json = JsonText.of(settings.text(), hooks.file().toString());
        List<Path> names = List.of(
                hooks.file(), directory.toRealPath().resolve(hooks.file().getFileName()));
        List<String> untrusted = new ArrayList<>();
        for (HookEvent event : hooks.commands().keySet()) {
            List<String> path = hooks.find(json, event).orElseThrow().path();
            String label = path.get(1).replaceAll("(?<=.)([A-Z])", "_$1").toLowerCase(Locale.ROOT);
            String place = ":" + label + ":" + path.get(2) + ":" + path.get(path.size() - 1);
            String hash = codexHash(
                    label, Json.asObject(settings.get(path.subList(0, 3))), Json.asObject(settings.get(path)));
            if (names.stream()
                    .map(name -> Json.asObject(states.get(name + place)))
                    .noneMatch(state ->
                            hash.equals(state.get("trusted_hash")) && !Objects.equals(state.get("enabled"), false))) {
                untrusted.add(path.get(1));
            }
        }
        return untrusted;
    }

    /** Of the hook as JSON with sorted keys, and with Codex's defaults filled in. */
    private static String codexHash(String event, Map<String, Object> group, Map<String, Object> hook) {
        Map<String, Object> handler = new TreeMap<>(Map.of("async", false, "timeout", 600));
        handler.putAll(hook);
        Map<String, Object> identity = Json.object("event_name", event, "hooks", List.of(handler));
        if (group.get("matcher") instanceof String matcher && !event.equals("user_prompt_submit")) {
            identity.put("matcher", matcher);
        }
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256")
                    .digest(Json.line(identity).getBytes(UTF_8));
            return "sha256:" + HexFormat.of().formatHex(digest);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }

    private static SettingsText read(Path file) throws IOException {
        return SettingsText.parse(file.toString(), FileEdit.read(file).content());
    }
}
