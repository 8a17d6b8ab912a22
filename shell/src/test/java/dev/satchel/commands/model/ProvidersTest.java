package dev.satchel.commands.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Json;
import dev.satchel.commands.model.StandIn.Request;
import dev.satchel.commands.model.StandIn.Response;
import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvidersTest extends WithModel {
    @Test
    void anthropicGetsTheDocumentedRequest() {
        Result result = laptop.ok("distill", "--json");

        Request request = model.requests.get(0);
        assertThat(request.path()).isEqualTo("/v1/messages");
        assertThat(request.headers().get("X-api-key")).containsExactly(StandIn.KEY);
        assertThat(request.headers().get("Anthropic-version")).containsExactly("2023-06-01");
        assertThat(request.headers().get("Content-type")).containsExactly("application/json");
        assertThat(request.headers()).doesNotContainKey("Anthropic-beta");
        assertThat(request.body())
                .containsKeys("model", "max_tokens", "system")
                .doesNotContainKeys("temperature", "top_p", "top_k");
        assertThat(Json.asList(request.body().get("messages"))).hasSize(1);
        String format = Json.line(request.body().get("output_config"));
        assertThat(format).startsWith("{\"format\":{\"type\":\"json_schema\",\"schema\":{");
        assertThat(format.split("\"additionalProperties\":false", -1)).hasSize(4);
        assertThat(Json.line(result.json().get("usage")))
                .isEqualTo("{\"requests\":2,\"reused\":0,\"inputTokens\":2000,\"outputTokens\":200,\"cost\":0.006}");
    }

    @Test
    void ollamaGetsWhatItAcceptsAndNoOtherVendorsKey() {
        model.serve(laptop, "openai");
        laptop.variables.put("OPENAI_API_KEY", "for-openai-only");

        assertThat(laptop.ok("distill", "--json").each("rules", "rule")).containsExactly(RULE);

        Request request = model.requests.get(0);
        assertThat(request.path()).isEqualTo("/v1/chat/completions");
        assertThat(request.headers()).doesNotContainKeys("Authorization", "X-api-key");
        assertThat(request.body().keySet()).isSubsetOf("model", "messages", "max_tokens", "stream", "response_format");
        assertThat(Json.line(request.body().get("response_format")))
                .contains("\"json_schema\":{", "\"schema\":{", "claims");
    }

    @Test
    void aServerWithoutSchemasIsAskedForPlainJson() {
        model.serve(laptop, "openai");
        laptop.variables.put("SATCHEL_MODEL_KEY", "mine");
        model.next.add(new Response(400, "This response_format type is unavailable", ""));

        laptop.ok("distill");

        assertThat(model.requests.get(1).body()).containsEntry("response_format", Map.of("type", "json_object"));
        assertThat(model.requests.get(1).headers().get("Authorization")).containsExactly("Bearer mine");
    }

    @Test
    void passingFailuresAreRetried() {
        model.next.addAll(List.of(
                new Response(0, "", ""),
                new Response(529, "Overloaded", "retry-after: 0"),
                new Response(429, "Slow down", "retry-after: 0")));

        assertThat(laptop.ok("distill", "--json").each("rules", "rule")).containsExactly(RULE);
        assertThat(model.requests).hasSize(5);
    }

    @Test
    void lastingFailuresAreNamedAndNotRetried() {
        for (Response failure : List.of(
                new Response(401, "invalid x-api-key " + StandIn.KEY, ""),
                new Response(404, "no such model", ""),
                new Response(429, "spend limit reached", ""),
                new Response(429, "come back tomorrow", "retry-after: 86400"),
                new Response(307, "moved", "location: " + model.url() + "/elsewhere"))) {
            model.requests.clear();
            model.next.add(failure);

            assertThat(laptop.run("distill").exits(1).err())
                    .contains("answered " + failure.status(), failure.text().substring(0, 5))
                    .doesNotContain(StandIn.KEY);
            assertThat(model.requests).hasSize(1);
        }
        model.requests.clear();
        model.next.addAll(Collections.nCopies(4, new Response(500, "broken", "retry-after: 0")));
        assertThat(laptop.run("distill").exits(1).err()).contains("Try again later");
        model.next.add(new Response(200, "", "refusal"));
        assertThat(laptop.run("distill").exits(1).err()).contains("declined");
        model.next.add(Response.saying("x".repeat(9 << 20)));
        assertThat(laptop.run("distill").exits(1).err()).contains("over 8 MB");
        assertThat(model.requests).hasSize(6);
        assertThat(laptop.store.resolve("distilled")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "anthropic, 400, '', You have reached your specified API usage limits. You will regain access on 2027-01-01.",
        "anthropic, 400, '', You have reached your specified workspace API usage limits.",
        "anthropic, 400, '', Your credit balance is too low to access the Anthropic API.",
        "anthropic, 429, enforced_spend_limit_reached, No more this month.",
        "openai, 429, organization_spend_limit_exceeded, No more this month.",
        "openai, 429, project_spend_limit_exceeded, No more this month.",
        "openai, 429, organization_usage_limit_exceeded, No more this month.",
        "openai, 429, credit_balance_exhausted, No more credit.",
        "openai, 429, insufficient_quota, No more credit."
    })
    void aSpendingLimitIsNamedAndNotRetried(String provider, int status, String code, String message) {
        model.serve(laptop, provider);
        model.next.add(
                new Response(status, Json.line(Json.object("code", code, "message", message)), "retry-after: 0"));

        assertThat(laptop.run("distill").exits(1).err())
                .contains(message, "spending limit")
                .doesNotContain("model.name");
        assertThat(model.requests).hasSize(1);
    }

    @Test
    void aMalformedReplyIsAskedForOnceMore() {
        model.next.addAll(List.of(Response.saying("Sure!"), Response.saying("{\"claims\":[{\"text\":7}]}")));
        assertThat(laptop.run("distill").exits(1).err()).contains("unusable twice");
        assertThat(model.requests.get(1).user()).contains("An earlier reply was unusable");
        assertThat(laptop.store.resolve("distilled")).doesNotExist();

        model.next.addAll(List.of(Response.saying("{\"claims\":["), Response.saying("```json\n{\"claims\":[]}\n```")));
        laptop.ok("distill");
    }

    @Test
    void aCutOffReplyIsNeverUsedAndItsInputIsSplit() {
        model.cutsOff = request -> request.items("source").size() > 12;
        for (String provider : List.of("anthropic", "ollama")) {
            model.serve(laptop, provider);
            model.next.add(new Response(413, "Request too large", ""));
            assertThat(laptop.ok("distill", "--json", "--force").json().get("facts"))
                    .hasToString("1");
        }
        model.cutsOff = request -> true;
        assertThat(laptop.run("distill", "--force").exits(1).err()).contains("cut off");
    }

    @Test
    void theClaudeProgramRunsWithoutToolsHooksOrAKey() throws IOException {
        Path program = claude("""
                printf '[%s]' "$@" >"$HOME/arguments"
                cat >"$HOME/input"
                printf '{"type":"result","subtype":"success","is_error":false,"result":"","total_cost_usd":0.25,'
                printf '"usage":{"input_tokens":5,"cache_read_input_tokens":5,"output_tokens":3},"structured_output":'
                if grep -q '^<claim' "$HOME/input"; then echo '{"verdicts":[{"claim":1,"supported":true,"why":""}]}}'
                else echo '{"claims":[{"text":"Keep logs for a week.","kind":"rule","topic":"logs","reason":"",
                  "confidence":0.7,"evidence":[{"source":"1","quote":"keeps its logs"}]}]}}'; fi
                """);

        Result result = laptop.ok("distill", "--json");

        assertThat(result.each("rules", "rule")).containsExactly("Keep logs for a week.");
        assertThat(result.out()).contains("\"inputTokens\":20", "\"cost\":0.5");
        assertThat(program.resolveSibling("arguments"))
                .content()
                .startsWith("[-p][--safe-mode][--tools][][--strict-mcp-config][--no-session-persistence]"
                        + "[--output-format][json]")
                .doesNotContain("keeps its logs");
        assertThat(model.requests).isEmpty();
    }

    @Test
    void aClaudeProgramThatFailsHangsOrIsMissingIsNamed() throws IOException {
        claude("echo '{\"subtype\":\"success\",\"is_error\":true,\"result\":\"Not logged in\"}'; exit 1");
        assertThat(laptop.run("distill").exits(1).err()).contains("Not logged in");

        laptop.variables.put("SATCHEL_MODEL_TIMEOUT", "1");
        Path program = claude("exec sleep 60");
        assertThat(laptop.run("distill").exits(1).err()).contains("no reply within 1 second");

        Files.delete(program);
        assertThat(laptop.run("distill").exits(1).err()).contains("was not found");
    }

    private Path claude(String script) throws IOException {
        Path program = Files.writeString(laptop.home.resolve("claude"), "#!/bin/sh\n" + script);
        PrivateFiles.restrictExecutable(program);
        laptop.variables.remove("ANTHROPIC_API_KEY");
        laptop.variables.putAll(
                Map.of("SATCHEL_MODEL_PROVIDER", "claude", "SATCHEL_MODEL_COMMAND", program.toString()));
        return program;
    }
}
