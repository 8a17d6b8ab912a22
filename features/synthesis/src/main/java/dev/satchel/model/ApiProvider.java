package dev.satchel.model;

import static java.util.Objects.requireNonNullElse;

import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.anthropic.AnthropicChatModel;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.request.ResponseFormat;
import dev.langchain4j.model.chat.request.ResponseFormatType;
import dev.langchain4j.model.chat.request.json.JsonRawSchema;
import dev.langchain4j.model.chat.request.json.JsonSchema;
import dev.langchain4j.model.openai.OpenAiChatModel;
import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;

/** The Anthropic API and OpenAI-compatible servers, through LangChain4j. */
final class ApiProvider implements Provider {
    private final ModelSettings settings;
    private final boolean anthropic;
    private final ModelTransport transport;
    private boolean takesSchemas = true;

    ApiProvider(ModelSettings settings, Progress progress) throws IOException {
        this.settings = settings;
        anthropic = settings.text(ModelSetting.PROVIDER).equals("anthropic");
        String key = settings.key();
        if (settings.text(ModelSetting.NAME).isEmpty()) {
            throw SatchelException.failed("No model is named.", "Name it with `satchel config model.name NAME`.");
        } else if ((anthropic && key.isEmpty()) || !key.matches("[!-~]*")) {
            throw SatchelException.failed(
                    "There is no usable API key.",
                    "Put it in ANTHROPIC_API_KEY, or for a server of your own in SATCHEL_MODEL_KEY. It is never stored.");
        } else if (!key.isEmpty()
                && settings.text(ModelSetting.URL).startsWith("http:")
                && !settings.isOnThisMachine()) {
            throw SatchelException.failed(
                    "The API key would cross the network unencrypted.", "Give an https address in model.url.");
        }
        transport = new ModelTransport(settings, anthropic, progress);
    }

    @Override
    public Answer ask(ModelPrompt prompt, int replyTokens) throws IOException {
        ChatRequest request = ChatRequest.builder()
                .messages(SystemMessage.from(prompt.system()), UserMessage.from(prompt.user()))
                .responseFormat(takesSchemas ? format(prompt) : ResponseFormat.JSON)
                .build();
        ChatModel client = client(replyTokens);
        String text;
        try {
            text = requireNonNullElse(client.chat(request).aiMessage().text(), "");
        } catch (SatchelException e) {
            boolean badRequest = transport.lastStatus() == 400;
            if (transport.lastStatus() == 413 || (badRequest && Provider.saysTooLong(e.getMessage()))) {
                return Answer.TOO_LONG;
            } else if (badRequest
                    && !anthropic
                    && takesSchemas
                    && e.getMessage().matches(".*(response_format|json_schema).*")) {
                // Some compatible servers can promise JSON, but not a schema.
                takesSchemas = false;
                return ask(prompt, replyTokens);
            }
            throw e;
        } catch (RuntimeException e) {
            // The library could make nothing of the reply, so it is a malformed one.
            text = "";
        }
        // The library folds several reasons for stopping into one, and they need different answers.
        Map<String, Object> reply = transport.lastReply();
        Object reason = Json.asList(reply.get("choices")).stream()
                .findFirst()
                .map(choice -> Json.asObject(choice).get("finish_reason"))
                .orElse(reply.get("stop_reason"));
        long in = Provider.count(reply, anthropic ? "input_tokens" : "prompt_tokens");
        long out = Provider.count(reply, anthropic ? "output_tokens" : "completion_tokens");
        return new Answer(anthropic ? joined(reply) : text, Provider.isCutOff(Json.asString(reason)), in, out, null);
    }

    /** The library puts a line break between blocks of text, which breaks JSON that runs across two. */
    private static String joined(Map<String, Object> reply) {
        return Json.asList(reply.get("content")).stream()
                .map(Json::asObject)
                .filter(block -> "text".equals(block.get("type")))
                .map(block -> Json.asString(block.get("text")))
                .collect(Collectors.joining());
    }

    /** No temperature is set: newer Claude models refuse one. */
    private ChatModel client(int replyTokens) throws IOException {
        String url = settings.text(ModelSetting.URL).replaceFirst("/*(/messages|/chat/completions)?/*$", "");
        if (anthropic) {
            return AnthropicChatModel.builder()
                    .httpClientBuilder(transport)
                    .baseUrl(url.endsWith("/v1") ? url : url + "/v1")
                    .apiKey(settings.key())
                    .modelName(settings.text(ModelSetting.NAME))
                    .maxTokens(replyTokens)
                    .maxRetries(0)
                    .build();
        }
        OpenAiChatModel.OpenAiChatModelBuilder builder = OpenAiChatModel.builder()
                .httpClientBuilder(transport)
                .baseUrl(url.matches("https?://[^/]+") ? url + "/v1" : url)
                .apiKey(settings.key().isEmpty() ? null : settings.key())
                .modelName(settings.text(ModelSetting.NAME))
                .strictJsonSchema(true)
                .maxRetries(0);
        // Ollama knows only the older name, and OpenAI's newer models only the newer.
        return settings.isOpenAi()
                ? builder.maxCompletionTokens(replyTokens).build()
                : builder.maxTokens(replyTokens).build();
    }

    private static ResponseFormat format(ModelPrompt prompt) {
        return ResponseFormat.builder()
                .type(ResponseFormatType.JSON)
                .jsonSchema(JsonSchema.builder()
                        .name("reply")
                        .rootElement(JsonRawSchema.from(Json.line(prompt.schema())))
                        .build())
                .build();
    }
}
