package dev.satchel.commands.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.UserEditor;
import dev.satchel.distill.Review;
import dev.satchel.internal.handlers.RulesHandler;
import dev.satchel.text.Text;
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
        List<String> ids = call.arguments();
        String text = call.value(TEXT).orElse(null);
        if (text != null && ids.size() > 1) {
            throw SatchelException.usage("--text is for one rule.", "Accept that one by itself.");
        }
        if (this == ACCEPT) {
            RulesHandler.accept(call, ids, call.value(TIER), text);
        } else if (this == REJECT) {
            RulesHandler.reject(call, ids);
        } else if (text != null) {
            RulesHandler.edit(call, ids.get(0), text);
        } else {
            byte[] now = (new Review(call.store()).named(ids).get(0).text() + "\n").getBytes(UTF_8);
            UserEditor.Use save = saved ->
                    RulesHandler.edit(call, ids.get(0), Text.decode(saved).content());
            UserEditor.edit(call, "rule.md", now, save);
        }
    }
}
