package dev.satchel.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.testing.GiteaServer;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Stands in for an Actions runner: takes a repository's jobs from Gitea, and runs their script without a container. */
final class GiteaRunner {
    private static final String SERVICE = "/api/actions/runner.v1.RunnerService/";

    private final GiteaServer gitea;
    private final Machine machine;
    private final Map<String, String> identity;

    GiteaRunner(GiteaServer gitea, Machine machine, String repository) throws IOException {
        this.gitea = gitea;
        this.machine = machine;
        Object token =
                at(gitea.api("POST", "/repos/acme/" + repository + "/actions/runners/registration-token"), "token");
        Object runner = at(
                call("Register", Map.of(), "name", "test", "token", token, "labels", List.of("ubuntu-latest")),
                "runner");
        identity = Map.of(
                "x-runner-uuid",
                Json.asString(at(runner, "uuid")),
                "x-runner-token",
                Json.asString(at(runner, "token")));
        gitea.trust(machine);
        machine.variables.remove("SATCHEL_HOME");
    }

    /** Waits for the next job that Gitea starts, and runs it with the token and the secrets that Gitea gives it. */
    Result runNextJob() throws IOException {
        Map<String, Object> task = new HashMap<>();
        GiteaServer.await("a job", () -> {
            task.putAll(Json.asObject(at(call("FetchTask", identity), "task")));
            return !task.isEmpty();
        });
        String yaml = new String(Base64.getDecoder().decode(Json.asString(task.get("workflowPayload"))), UTF_8);
        Map<String, Object> contexts =
                Json.object("github", task.get("context"), "secrets", task.get("secrets"), "vars", task.get("vars"));
        Pattern.compile("(?m)^ +([A-Z_0-9]+): \\$\\{\\{ (.*) }}$")
                .matcher(yaml)
                .results()
                .forEach(variable -> machine.variables.put(variable.group(1), evaluate(variable.group(2), contexts)));
        Matcher script = Pattern.compile("run: \\|\\n(( +).*\\n(?:\\2.*\\n)*)").matcher(yaml);
        assertThat(script.find()).as(yaml).isTrue();
        machine.directory = Files.createTempDirectory(machine.home, "workspace");
        Result result = machine.process("", "sh", "-ec", script.group(1));
        Object state =
                Json.object("id", task.get("id"), "result", result.exit() == 0 ? "RESULT_SUCCESS" : "RESULT_FAILURE");
        call("UpdateTask", identity, "state", state);
        return result;
    }

    /** The first of {@code a.b || c.d} that has a value. */
    private static String evaluate(String expression, Map<String, Object> contexts) {
        return Stream.of(expression.split(" \\|\\| ", -1))
                .map(name -> name.split("\\.", 2))
                .map(name -> Json.asString(at(contexts.get(name[0]), name[1])))
                .filter(value -> !value.isEmpty())
                .findFirst()
                .orElse("");
    }

    private Object call(String method, Map<String, String> headers, Object... keysAndValues) throws IOException {
        HttpResponse<String> answer = gitea.send("POST", SERVICE + method, headers, keysAndValues);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Json.parse(answer.body(), method);
    }

    private static Object at(Object json, String key) {
        return Json.asObject(json).get(key);
    }
}
