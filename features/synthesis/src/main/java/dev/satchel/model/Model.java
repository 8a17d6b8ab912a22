package dev.satchel.model;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Progress;
import dev.satchel.base.SatchelException;
import dev.satchel.store.Store;
import java.io.IOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A store's model, for the length of one command. */
public final class Model {
    /** The share of the budget, one in this many, that advice may take. */
    private static final int ADVICE_SHARE = 16;

    private final ModelSettings settings;
    private final Intake intake;
    private final RequestSender sender;
    private final Progress progress;
    private final boolean dryRun;
    private final boolean anew;

    /**
     * Refuses, unless this is a dry run or both switches are on.
     *
     * @param dryRun whether {@link #run} throws {@link Unsent} where it would send
     * @param anew whether to ask again even where a reply is at hand
     */
    public Model(Store store, Progress progress, boolean dryRun, boolean anew) throws IOException {
        this.progress = progress;
        this.dryRun = dryRun;
        this.anew = anew;
        settings = new ModelSettings(store.home(), store);
        intake = new Intake(store, settings.text(ModelSetting.EXCLUDE));
        sender = new RequestSender(store, settings, intake, progress, anew);
        if (!dryRun) {
            sender.requireAllowed();
        }
    }

    /** The gate that input must come through. */
    public Intake intake() {
        return intake;
    }

    /** Dates a run. */
    public Clock clock() {
        return settings.home().environment().clock();
    }

    /** The gate for another store's text, which needs that store's own permission to be sent. */
    public Intake intakeOf(Store other) throws IOException {
        if (!dryRun && !new ModelSettings(other.home(), other).isOn(ModelSetting.SEND)) {
            throw SatchelException.failed(
                    "The text of the store " + other.name() + " may not be sent to a model, so nothing was sent.",
                    "`satchel config model.send true --store " + other.name() + "` allows it.");
        }
        return new Intake(other, settings.text(ModelSetting.EXCLUDE));
    }

    public boolean asksAnew() {
        return anew;
    }

    /** The model and where it runs, in words. */
    public String destination() throws IOException {
        return sender.destination();
    }

    public String name() throws IOException {
        return settings.text(ModelSetting.NAME);
    }

    public Spending spent() {
        return sender.spent();
    }

    /**
     * Has the task done and checked, in as many requests as the input needs.
     *
     * @throws Checked.Rejected if more than three claims are unsupported
     */
    public Checked run(Task task, List<Excerpt> input) throws IOException {
        return runBatches(task, Batches.of(input, room(task)));
    }

    /** As {@link #run}, for a task that sets one text against others: every request has some of that one. */
    public Checked compare(Task task, Excerpt one, List<Excerpt> others) throws IOException {
        return runBatches(task, Batches.against(one, others, room(task)));
    }

    private int room(Task task) throws IOException {
        int budget = settings.number(ModelSetting.BUDGET);
        return budget
                - sender.replyTokens()
                - budget / ADVICE_SHARE
                - ModelPrompt.writing(task, List.of(), 0).tokens();
    }

    private Checked runBatches(Task task, List<List<Excerpt>> batches) throws IOException {
        requireWithinLimit(task, batches);
        List<Claim> claims = new ArrayList<>();
        progress.begin("Asking the model", batches.size());
        for (List<Excerpt> batch : batches) {
            claims.addAll(write(task, batch, null));
            progress.step();
            Checked checked = new Checked(claims);
            if (checked.isRejected()) {
                throw new Checked.Rejected(checked.unverified());
            }
        }
        progress.end();
        return new Checked(List.copyOf(claims));
    }

    /** Goes through the work with the replies at hand, to learn what would be sent before anything is. */
    private void requireWithinLimit(Task task, List<List<Excerpt>> batches) throws IOException {
        int limit = settings.number(ModelSetting.LIMIT);
        List<Unsent.Request> requests = new ArrayList<>();
        Spending estimate = Spending.NONE;
        for (int done = 1; done <= batches.size(); done++) {
            progress.pulse();
            List<ModelPrompt> missing = new ArrayList<>();
            write(task, batches.get(done - 1), missing);
            for (ModelPrompt prompt : missing) {
                requests.add(new Unsent.Request(prompt.system(), prompt.user(), prompt.tokens()));
                // A reply is taken for a third of its request; the check sends both, and is answered briefly.
                long reply = Math.min(sender.replyTokens(), prompt.tokens() / 3);
                estimate = estimate.plus(sender.priced(2, 2L * prompt.tokens() + reply, reply + reply / 4));
            }
            if (estimate.tokensIn() > limit) {
                long total = estimate.tokensIn() * batches.size() / done;
                String figures = String.format(Locale.ROOT, "about %,d tokens, and model.limit is %,d", total, limit);
                throw SatchelException.failed(
                        "That would send " + figures + ", so nothing was sent.",
                        "Choose less input, or raise it with `satchel config model.limit TOKENS`.");
            }
        }
        if (dryRun && !requests.isEmpty()) {
            throw new Unsent(requests, estimate);
        }
    }

    /** With {@code missing}, nothing is sent: a request whose reply is not at hand is added there, and gives no claim. */
    private List<Claim> write(Task task, List<Excerpt> batch, @Nullable List<ModelPrompt> missing) throws IOException {
        ModelPrompt prompt = ModelPrompt.writing(task, batch, settings.number(ModelSetting.BUDGET) / ADVICE_SHARE);
        boolean maySend = missing == null && !dryRun;
        List<Claim> claims = new ArrayList<>();
        try {
            Optional<List<Claim>> written =
                    sender.ask(prompt, reply -> ReplyParser.claims(reply, task, batch), maySend);
            if (written.isPresent()) {
                List<Claim> cited =
                        written.get().stream().filter(Claim::isVerified).toList();
                Iterator<Claim> judged = check(task, cited, maySend).iterator();
                written.get().forEach(claim -> claims.add(claim.isVerified() ? judged.next() : claim));
                return claims;
            }
        } catch (RequestSender.Missing e) {
            requireNonNull(missing).add(e.prompt);
            return claims;
        }
        List<List<Excerpt>> halves = Batches.halves(batch);
        if (halves.isEmpty()) {
            throw cutOff();
        }
        for (List<Excerpt> half : halves) {
            claims.addAll(write(task, half, missing));
        }
        return claims;
    }

    private List<Claim> check(Task task, List<Claim> claims, boolean maySend) throws IOException {
        if (claims.isEmpty()) {
            return claims;
        }
        ModelPrompt prompt = ModelPrompt.checking(task, claims);
        if (claims.size() == 1 || prompt.tokens() + sender.replyTokens() <= settings.number(ModelSetting.BUDGET)) {
            Optional<List<Claim>> judged = sender.ask(prompt, reply -> ReplyParser.judged(reply, claims), maySend);
            if (judged.isPresent() || claims.size() == 1) {
                return judged.orElseThrow(Model::cutOff);
            }
        }
        List<Claim> judged = new ArrayList<>(check(task, claims.subList(0, claims.size() / 2), maySend));
        judged.addAll(check(task, claims.subList(claims.size() / 2, claims.size()), maySend));
        return judged;
    }

    private static SatchelException cutOff() {
        return SatchelException.failed(
                "The model's reply was cut off, even for the smallest piece of input. Nothing was changed.",
                "Raise model.budget, a quarter of which is for the reply, or name a model that thinks less.");
    }
}
