package dev.satchel.internal.handlers;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.commands.DiffView;
import dev.satchel.console.Style;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Carrier;
import dev.satchel.linked.Difference;
import dev.satchel.linked.Take;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Settles what differs between linked folders and the store, change by change. */
public final class ApplyHandler {
    private static final Map<String, Take> ANSWERS =
            Map.of("local", Take.LOCAL, "store", Take.STORE, "merge", Take.MERGE, "skip", Take.SKIP);

    private ApplyHandler() {}

    /**
     * Asks a person about each change, unless {@code take} answers for all.
     *
     * @param seen the only versions to settle; empty for any
     */
    public static void apply(Call call, List<String> words, Optional<String> take, List<String> seen)
            throws IOException {
        LinkTargets targets = LinkTargets.of(call, words);
        Optional<Take> given = take.map(side -> Optional.ofNullable(ANSWERS.get(side.toLowerCase(Locale.ROOT)))
                        .orElseThrow(() -> SatchelException.usage(
                                "--take cannot be `" + side + "`.", "Use local, store or merge.")))
                .or(() -> call.has(Option.YES) || call.isDryRun() ? Optional.of(Take.MERGE) : Optional.empty());

        // Questions are asked with no lock held, and an answer counts only for the version that was shown.
        Map<String, Take> answers = given.isPresent() ? Map.of() : review(call, targets);
        Function<Difference, Take> choice =
                difference -> !targets.has(difference) || !(seen.isEmpty() || seen.contains(difference.version()))
                        ? Take.SKIP
                        : given.orElse(answers.getOrDefault(difference.version(), Take.SKIP));
        Carried carried = targets.narrowed(
                Carrier.run(call.store(), targets.links(), "apply", choice, call.isDryRun(), call.progress()));
        if (!call.isDryRun() && given.isPresent()) {
            LinkReport.list(
                    call,
                    carried.done().stream()
                            .filter(done -> done.waits() != Difference.Wait.NOTHING)
                            .toList(),
                    "Settled: ");
        }
        LinkReport.show(call, carried);
        if (!carried.left().isEmpty()) {
            call.reply().needsPerson();
            if (given.isEmpty() && !call.canAsk()) {
                call.hint(
                        "Nothing was changed, since there is no terminal to ask on. --yes takes all; --take chooses a side.");
            }
        } else if (carried.done().isEmpty() && carried.problems().isEmpty()) {
            call.say("Nothing to apply.");
        }
    }

    private static Map<String, Take> review(Call call, LinkTargets targets) throws IOException {
        List<Difference> differences = targets.narrowed(Carrier.drift(call.store(), targets.links(), call.progress()))
                .left();
        Map<String, Take> answers = new HashMap<>();
        if (!call.canAsk()) {
            LinkReport.list(call, differences, "Would ");
            return answers;
        }
        boolean rest = false;
        for (int i = 0; i < differences.size(); i++) {
            Difference difference = differences.get(i);
            if (rest && difference.waits() == Difference.Wait.NOTHING) {
                answers.put(difference.version(), Take.MERGE);
                continue;
            }
            call.say("\n[" + (i + 1) + "/" + differences.size() + "] " + LinkReport.describe(difference), Style.STRONG);
            if (DiffView.print(call, difference.preview()).isEmpty()) {
                call.say("There is no difference to show here; compare the two files before you take it.");
            }
            if (!difference.reason().isEmpty()) {
                call.say("This waits because " + difference.reason() + ".", Style.WARNING);
            }
            String answer = ask(call, difference.waits() == Difference.Wait.NOTHING);
            if (answer.equals("quit")) {
                break;
            }
            rest |= answer.equals("all");
            answers.put(difference.version(), ANSWERS.getOrDefault(answer, Take.MERGE));
        }
        return answers;
    }

    private static String ask(Call call, boolean harmless) {
        String question = "[m]erge, keep [l]ocal, [t]ake the store's, [s]kip, "
                + (harmless ? "merge [a]ll that is harmless, " : "") + "or [q]uit? ";
        Map<String, String> words =
                Map.of("m", "merge", "l", "local", "t", "store", "s", "skip", "q", "quit", "a", "all");
        while (true) {
            String typed = call.readInput(question).strip().toLowerCase(Locale.ROOT);
            String word = words.getOrDefault(typed, typed);
            if (words.containsValue(word) && (harmless || !word.equals("all"))) {
                return word;
            }
        }
    }
}
