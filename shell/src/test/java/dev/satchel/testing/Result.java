package dev.satchel.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import java.util.List;
import java.util.Map;

/** How a command or a process ended. */
public record Result(int exit, String out, String err) {
    public Result exits(int expected) {
        assertThat(exit).as("exit code of:%n%s%n%s", out, err).isEqualTo(expected);
        assertThat(err).doesNotContain("\tat ", "has a fault");
        return this;
    }

    public String all() {
        return out + err;
    }

    /** Standard output, which must be exactly one line of JSON. */
    public Map<String, Object> json() {
        assertThat(out).hasLineCount(1).endsWith("\n");
        return Json.parseObject(out, "stdout");
    }

    /** One field of each object in a list of the JSON. */
    public List<String> each(String list, String field) {
        assertThat(json()).containsKey(list);
        return Json.asList(json().get(list)).stream()
                .map(item -> Json.asString(Json.asObject(item).get(field)))
                .toList();
    }

    /** What a start hook's answer gives the agent. */
    public String context() {
        Map<String, Object> answer = Json.asObject(json().get("hookSpecificOutput"));
        assertThat(answer).containsEntry("hookEventName", "SessionStart");
        return Json.asString(answer.get("additionalContext"));
    }
}
