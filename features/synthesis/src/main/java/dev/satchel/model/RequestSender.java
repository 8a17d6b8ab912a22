package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sends every request to the model: masked, only if both model settings allow it, and only if no reply is saved. */
final class RequestSender {
    /** Kept in place of a reply that was cut off, so that the request is split at once next time. */
    private static final String CUT_OFF = "cut off";

    /** A request that has no saved reply, while nothing may be sent. */
    static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1;

        final transient ModelPrompt prompt;

        Missing(ModelPrompt prompt) {
            super(null, null, false, false);
            this.prompt = prompt;
        }
    }

    private final Store store;
    private final ModelSettings settings;
    private final Intake gate;
    private final Progress progress;
    private final boolean anew;
    private final Set<String> seen = new HashSet<>();
    private @Nullable Provider provider;
    private Spending spent = Spending.NONE;

    RequestSender(Store store, ModelSettings settings, Intake gate, Progress progress, boolean anew) {
        this.store = store;
        this.settings = settings;
        this.gate = gate;
        this.progress = progress;
        this.anew = anew;
    }

    /** What {@code reader} makes of the reply; empty if the reply was cut off. */
    <T> Optional<T> ask(ModelPrompt unmasked, Function<String, T> reader, boolean maySend) throws IOException {
        // The sources were masked one by one. Together, one may show that a word in another is a password.
        ModelPrompt prompt = new ModelPrompt(
                unmasked.system(), gate.mask(unmasked.input()), gate.mask(unmasked.advice()), unmasked.schema());
        String key = Digest.of(List.of(destination(), String.valueOf(replyTokens()), prompt.system(), prompt.input()));
        // Not in the cache, which may be deleted: a reply costs money, and cannot be derived again.
        Folder replies = new Folder(store.stateDirectory().resolve("replies"));
        byte[] kept = anew && !seen.contains(key) ? null : replies.read(key);
        if (kept != null) {
            try {
                Optional<T> read = read(new String(kept, UTF_8), reader);
                spent = spent.plus(new Spending(0, seen.add(key) ? 1 : 0, 0, 0, 0.0));
                return read;
            } catch (ReplyParser.Malformed e) {
                // It was damaged on the disk, so it is asked for again.
            }
        }
        if (!maySend) {
            throw new Missing(prompt);
        }
        String reply = send(prompt);
        Optional<T> read;
        try {
            read = read(reply, reader);
        } catch (ReplyParser.Malformed first) {
            reply = send(prompt.after(String.valueOf(first.getMessage())));
            try {
                read = read(reply, reader);
            } catch (ReplyParser.Malformed second) {
                throw SatchelException.failed(
                        "The model's reply was unusable twice: " + second.getMessage() + ". Nothing was changed.",
                        "Try again, or name a stronger model in model.name.");
            }
        }

        PrivateFiles.replace(replies.resolve(key), reply.getBytes(UTF_8));
        seen.add(key);
        return read;
    }

    void requireAllowed() throws IOException {
        List<String> commands = new ArrayList<>();
        for (ModelSetting setting : List.of(ModelSetting.ENABLED, ModelSetting.SEND)) {
            if (!settings.isOn(setting)) {
                commands.add("`satchel config " + setting.key() + " true`");
            }
        }
        if (!commands.isEmpty()) {
            throw SatchelException.failed(
                    "The model is off until it is both enabled and allowed to send, so nothing was sent.",
                    "--dry-run shows what would go to " + destination() + ". To allow it, run "
                            + String.join(" and ", commands)
                            + ".");
        }
    }

    String destination() throws IOException {
        String name = settings.text(ModelSetting.NAME);
        return (name.isEmpty() ? "a model" : name)
                + (isProgram() ? " through the claude program" : " at " + settings.text(ModelSetting.URL));
    }

    int replyTokens() throws IOException {
        return Math.min(16_000, settings.number(ModelSetting.BUDGET) / 4);
    }

    Spending spent() {
        return spent;
    }

    Spending priced(int requests, long in, long out) throws IOException {
        String[] price = settings.text(ModelSetting.PRICE).split(",", -1);
        Double dollars = price.length < 2
                ? null
                : Double.valueOf((in * Double.parseDouble(price[0]) + out * Double.parseDouble(price[1])) / 1e6);
        return new Spending(requests, 0, in, out, dollars);
    }

    private static <T> Optional<T> read(String reply, Function<String, T> reader) {
        return reply.equals(CUT_OFF) ? Optional.empty() : Optional.of(reader.apply(reply));
    }

    private String send(ModelPrompt prompt) throws IOException {
        requireAllowed();
        if (spent.tokensIn() >= settings.number(ModelSetting.LIMIT)) {
            throw SatchelException.failed(
                    "This command has sent the " + settings.number(ModelSetting.LIMIT) + " tokens of model.limit.",
                    "Run it again to go on. The replies so far are kept, and not asked for again.");
        }
        Provider.Answer answer = provider().ask(prompt, replyTokens());
        long in = answer.tokensIn() > 0 ? answer.tokensIn() : prompt.tokens();
        long out = answer.tokensOut() > 0 ? answer.tokensOut() : TokenEstimate.in(answer.text());
        spent = spent.plus(
                answer.dollars() == null ? priced(1, in, out) : new Spending(1, 0, in, out, answer.dollars()));
        return answer.cutOff() ? CUT_OFF : answer.text();
    }

    private Provider provider() throws IOException {
        if (provider == null) {
            provider = isProgram()
                    ? new ClaudeProgram(
                            store.environment(),
                            settings.text(ModelSetting.COMMAND),
                            settings.text(ModelSetting.NAME),
                            Duration.ofSeconds(settings.number(ModelSetting.TIMEOUT)),
                            store.cacheDirectory(),
                            progress)
                    : new ApiProvider(settings, progress);
        }
        return provider;
    }

    private boolean isProgram() throws IOException {
        return settings.text(ModelSetting.PROVIDER).equals("claude");
    }
}
