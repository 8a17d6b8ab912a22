package dev.satchel.commands.setup;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.briefing.CoreBudget;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.commands.agent.AgentChecks;
import dev.satchel.console.Style;
import dev.satchel.doctor.Check;
import dev.satchel.doctor.ContentChecks;
import dev.satchel.doctor.Diagnosis;
import dev.satchel.doctor.SetupChecks;
import dev.satchel.home.Home;
import dev.satchel.linked.LinkCheck;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jline.utils.AttributedString;

/** {@code doctor}: runs every named check. */
public final class DoctorCommand implements Action {
    private static final int MOST_DETAILS = 10;
    private static final Option FIX = Option.flag("fix", "Mend what can be mended without losing anything");

    @Override
    public Spec spec() {
        return new Spec("doctor", "Check the store and this device, and name the repair for each problem")
                .answers("`checks[]{name,state,details,repair}`")
                .with(FIX, Option.DRY_RUN)
                .explained("The exit code is 3 while a problem remains.")
                .like("", "--fix");
    }

    @Override
    public void run(Call call) throws IOException {
        List<Map<String, Object>> json = new ArrayList<>();
        call.field("checks", json);
        Home home = call.session().home();
        if (home.config().damage().isEmpty()) {
            // Where there is no store, this says so.
            call.stores().open(call.storeOption()).close();
        }
        for (Check check : SetupChecks.forDamage(home, call.storeOption(), call.progress())) {
            examine(call, check, json);
        }
        List<Check> others;
        try {
            others = checksOf(call, call.store());
        } catch (SatchelException | IOException e) {
            if (json.stream().allMatch(check -> "ok".equals(check.get("state")))) {
                throw e;
            }
            call.warn("The other checks cannot run until that is mended.");
            return;
        }
        for (Check check : others) {
            examine(call, check, json);
        }
    }

    private static List<Check> checksOf(Call call, Store store) throws IOException {
        List<Check> checks = new ArrayList<>(new SetupChecks(store, call.progress()).all());
        checks.replaceAll(check -> check.name().equals("settings") ? withIgnoredKeys(check, store) : check);
        checks.addAll(new AgentChecks(store).all());
        checks.addAll(new ContentChecks(store, call.progress()).all());
        checks.add(LinkCheck.of(store, call.progress()));
        checks.add(new Check(
                "briefing",
                () -> Diagnosis.of(
                        CoreBudget.problem(store).stream().toList(), "`satchel brief` shows what the agent gets.")));
        checks.add(new Check(
                "search index",
                () -> Diagnosis.ok(
                        Words.count(call.index().update(call.progress()).indexed(), "memory"))));
        return checks;
    }

    /** The engine's own check knows nothing of the model's settings, and so cannot tell which keys are unknown. */
    private static Check withIgnoredKeys(Check check, Store store) {
        return new Check(check.name(), () -> {
            Diagnosis found = check.probe().run();
            if (found.needsPerson()) {
                return found;
            }
            List<String> ignored = new ArrayList<>(store.settings().problems());
            ignored.addAll(UnknownSettings.in(store.settings()));
            return Diagnosis.of(ignored, "Correct or remove each, or upgrade Satchel if a later release wrote it.");
        });
    }

    private static void examine(Call call, Check check, List<Map<String, Object>> json) {
        Diagnosis found = check.examine(call.has(FIX) && !call.isDryRun());
        String state = found.state().name().toLowerCase(Locale.ROOT);
        json.add(Json.object(
                "name", check.name(), "state", state, "details", found.details(), "repair", found.repair()));
        print(call, check.name(), state, found);
        if (found.needsPerson()) {
            call.reply().needsPerson();
        }
    }

    private static void print(Call call, String name, String state, Diagnosis found) {
        Style style =
                found.needsPerson() ? Style.BAD : found.state() == Diagnosis.State.SKIPPED ? Style.FAINT : Style.GOOD;
        boolean brief = found.state() == Diagnosis.State.OK || found.state() == Diagnosis.State.SKIPPED;
        String remark = brief && !found.details().isEmpty() ? ": " + String.join(" ", found.details()) : "";
        AttributedString label = style.of(String.format("%-9s", state));
        call.reply().say(label, Style.PLAIN.of(name), call.console().text(remark, Style.FAINT));
        if (!brief) {
            String margin = " ".repeat(11);
            found.details().stream().limit(MOST_DETAILS).forEach(detail -> call.say(margin + detail));
            if (found.details().size() > MOST_DETAILS) {
                call.say(margin + "… and " + (found.details().size() - MOST_DETAILS) + " more; --json lists all.");
            }
            if (!found.repair().isEmpty()) {
                call.say(margin + found.repair(), Style.NAME);
            }
        }
    }
}
