package dev.satchel.commands.setup;

import dev.satchel.agents.Claude;
import dev.satchel.agents.ClaudeHooks;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Exit;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.internal.handlers.SyncHandler;
import dev.satchel.setup.Init;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** {@code init}: makes, clones or adopts a store. */
public final class InitCommand implements Action {
    private static final Option REMOTE = Option.text("remote", "URL", "The git repository to sync with, empty or not");
    private static final Option NAME =
            Option.text("name", "NAME", "What to call the store; its folder's name unless told");

    @Override
    public Spec spec() {
        return new Spec("init", "Make a store, clone one, or adopt a folder")
                .answers("`store`, `root`, `device`, `kind`")
                .mayTake("DIR", Values.FILE)
                .with(REMOTE, NAME, Option.DRY_RUN)
                .explained(
                        "It needs no remote and no account. Given bobusang's ~/.claude, it carries that history into a store of its own, and --yes retires the old hooks.")
                .like("", "--remote git@example.com:me/memory.git", "~/work-memory --name work");
    }

    @Override
    public void run(Call call) throws IOException {
        Init init = plan(call);
        call.field("root", init.root());
        if (Plans.onlyShows(call, "set up a store in " + init.root())) {
            return;
        }
        Init.Result result = init.run(call.progress());
        Store store = call.adopt(call.stores().open(result.root().toString()));
        call.field("store", result.name())
                .field("root", result.root())
                .field("device", result.device())
                .field("kind", result.kind().name().toLowerCase(Locale.ROOT))
                .say(verb(result.kind()) + " the store `" + result.name() + "` at " + result.root()
                        + ". This device is " + result.device() + ".");
        if (store.origin().url().isPresent() || result.report().needsPerson()) {
            SyncHandler.finish(call, result.report(), true);
        } else {
            result.report().warnings().forEach(call::warn);
        }
        if (result.outside() > 0) {
            call.warn(Words.count(result.outside(), "markdown file")
                    + " outside memory/ will sync, but not be briefed or searched. Move such files under memory/.");
        }
        if (!result.isDefault()) {
            call.hint("Another store is the default. `satchel use " + result.name() + "` changes that.");
        }
        offerHooks(call);
    }

    /** With no DIR, {@code --store} or {@code SATCHEL_STORE} says where the store goes, or what it is called. */
    private static Init plan(Call call) throws IOException {
        Optional<String> folder = call.optionalArgument(0);
        Optional<String> name = call.value(NAME);
        Optional<String> named =
                call.value(Option.STORE).or(() -> call.environment().get("SATCHEL_STORE"));
        if (folder.isEmpty() && name.isEmpty() && named.isPresent()) {
            Optional<Stores.Entry> known = call.stores().all().stream()
                    .filter(entry -> entry.name().equalsIgnoreCase(named.get()))
                    .findFirst();
            if (known.isPresent()) {
                folder = Optional.of(known.get().root().toString());
            } else if (named.get().matches("[^/\\\\.~][^/\\\\]*")) {
                name = named;
            } else {
                folder = named;
            }
        }
        return new Init(
                call.session().home(),
                folder.map(call.environment()::path).orElse(null),
                call.value(REMOTE).orElse(null),
                name.orElse(null));
    }

    /** The store is made by now, so an agent's broken settings are only worth a warning. */
    private static void offerHooks(Call call) {
        try {
            Claude claude = new Claude(call.environment());
            List<String> hooks = claude.hookCommands();
            if (hooks.stream().noneMatch(ClaudeHooks::isBobusangs)) {
                if (hooks.stream().noneMatch(ClaudeHooks::isSatchels)
                        && !call.reply().isJson()
                        && call.reply().exit() == Exit.DONE) {
                    call.hint("`satchel add NAME` remembers something; `satchel connect` gives it to your agents.");
                }
            } else if (call.has(Option.YES)
                    || (call.arguments().isEmpty() && call.confirm("Replace bobusang's hooks by Satchel's?"))) {
                Plans.applyOutside(call, claude.retireBobusang(), 0);
                call.say("Retired bobusang's hooks. `satchel undo` puts them back.");
            } else {
                call.warn("bobusang's hooks are still installed, and push without looking for secrets.")
                        .hint("`satchel doctor --fix` retires them and installs Satchel's.");
            }
        } catch (IOException | SatchelException e) {
            call.warn("Claude Code's hooks were left as they are: " + e.getMessage());
        }
    }

    private static String verb(Init.Kind kind) {
        return switch (kind) {
            case CREATED -> "Made";
            case CLONED -> "Cloned";
            case ADOPTED -> "Adopted";
            case MIGRATED -> "Carried bobusang's history into";
            case EXISTING -> "Found";
        };
    }
}
