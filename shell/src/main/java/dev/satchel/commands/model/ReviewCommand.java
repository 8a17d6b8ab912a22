package dev.satchel.commands.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.commands.UserEditor;
import dev.satchel.distill.Review;
import dev.satchel.distill.Rule;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Change;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;

/** {@code rules accept}, {@code rules edit} and {@code rules reject}. */
public enum ReviewCommand implements Action {
    ACCEPT,
    EDIT,
    REJECT;

    private static final Option TEXT = Option.text("text", "TEXT", "Other words for the rule");
    private static final Option TIER = new Option("tier", "TIER", Values.TIER, "Where its memory goes; default core");

    @Override
    public Spec spec() {
        return switch (this) {
            case ACCEPT ->
                new Spec("rules accept", "Make a memory of a proposed rule")
                        .answers("as `rules`")
                        .takesMany("ID", Values.TEXT, true)
                        .with(TEXT, TIER, Option.DRY_RUN)
                        .like("4f2a", "4f2a --tier domain --text 'Run the tests before each push.'");
            case EDIT ->
                new Spec("rules edit", "Reword a proposed rule")
                        .answers("as `rules`")
                        .takes("ID", Values.TEXT)
                        .with(TEXT, Option.DRY_RUN)
                        .explained("Without --text it opens your editor. The rule stays a proposal.")
                        .like("4f2a");
            case REJECT ->
                new Spec("rules reject", "Drop a proposed rule for good")
                        .answers("as `rules`")
                        .takesMany("ID", Values.TEXT, true)
                        .with(Option.DRY_RUN)
                        .like("4f2a");
        };
    }

    @Override
    public void run(Call call) throws IOException {
        Review review = new Review(call.store());
        List<String> ids = call.arguments();
        String text = call.value(TEXT).orElse(null);
        if (text != null && ids.size() > 1) {
            throw SatchelException.usage("--text is for one rule.", "Accept that one by itself.");
        }
        if (this == ACCEPT) {
            Tier tier = call.value(TIER).map(Tier::parse).orElse(Tier.CORE);
            for (Change change :
                    Plans.apply(call, () -> review.accept(ids, tier, text)).changes()) {
                if (Layout.isMemory(change.path())) {
                    // A sync may have changed the words since they were listed.
                    String words = Memory.parse(change.path(), requireNonNull(change.after()))
                            .body()
                            .strip();
                    call.done("Added " + change.path() + ":\n" + words.indent(2).stripTrailing());
                }
            }
        } else if (this == REJECT) {
            Plans.apply(call, () -> review.reject(ids));
            call.done("Rejected " + Words.some(ids, 5) + ", never to be proposed again.");
        } else {
            UserEditor.Use save = saved -> Plans.apply(
                    call, () -> review.edit(ids.get(0), Text.decode(saved).content()));
            if (text != null) {
                save.accept(text.getBytes(UTF_8));
            } else {
                UserEditor.edit(call, "rule.md", (review.named(ids).get(0).text() + "\n").getBytes(UTF_8), save);
            }
            call.done("Saved. `satchel rules accept " + ids.get(0) + "` puts it to use.");
        }
        call.reply().field("rules", review.named(ids).stream().map(Rule::json).toList());
    }
}
