package dev.satchel.commands.team;

import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Fields;
import dev.satchel.internal.handlers.MemoryHandler;
import dev.satchel.memory.Tier;
import dev.satchel.team.member.Promotion;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code team promote}: copies a team's memory into the member's own tiers. */
public final class PromoteCommand implements Action {
    private static final Option NAME = Option.text("name", "NAME", "What to call the copy");

    @Override
    public Spec spec() {
        return new Spec("team promote", "Copy a team's memory into your core")
                .answers("`path`, `from`")
                .takes("NAME", Values.MEMORY)
                .with(Fields.TIER, NAME, Option.DRY_RUN)
                .explained("The copy is yours: the team's later changes do not reach it. --dry-run shows its text.")
                .like("deploy", "deploy --tier domain --name team-deploy");
    }

    @Override
    public void run(Call call) throws IOException {
        promote(
                call,
                Promotion.find(call.store(), call.argument(0)),
                Objects.requireNonNullElse(Fields.tier(call), Tier.CORE),
                call.value(NAME).orElse(null));
    }

    public static void promote(Call call, String path, Tier tier, @Nullable String name) throws IOException {
        MemoryHandler.promote(call, path, tier, name);
    }
}
