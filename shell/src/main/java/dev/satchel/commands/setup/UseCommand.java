package dev.satchel.commands.setup;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.store.Scopes;
import dev.satchel.store.Stores;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** {@code use}: chooses the default store, or the store for some projects. */
public final class UseCommand implements Action {
    private static final Option FOR = new Option(
            "for",
            "DIR|REMOTE",
            Values.FILE,
            "Only for projects in this folder, or with a remote under this one; may be repeated");
    private static final Option REMOVE = Option.flag("remove", "Take away what --for names");

    @Override
    public Spec spec() {
        return new Spec("use", "Make a store the default, or the one for some projects")
                .answers("`store`, `scopes`")
                .takes("STORE", Values.STORE)
                .with(FOR, REMOVE, Option.DRY_RUN)
                .explained("Hooks choose the same way, so an agent at work never sees the personal store.")
                .like("personal", "work --for ~/work --for github.com/acme");
    }

    @Override
    public void run(Call call) throws IOException {
        if (call.has(REMOVE) && !call.has(FOR)) {
            throw SatchelException.usage(
                    "--remove needs --for.", "`satchel stores` shows what each store is used for.");
        }
        Stores stores = call.stores();
        Stores.Entry entry = stores.find(call.argument(0));
        stores.requireApart(entry.root());
        String name = stores.nameFor(entry.root(), null);
        List<String> scopes = new ArrayList<>();
        for (String typed : call.values(FOR)) {
            scopes.add(Scopes.normalize(typed, call.environment()));
        }
        if (call.has(REMOVE) && !entry.scopes().containsAll(scopes)) {
            throw SatchelException.failed(
                    "`" + name + "` is not used for " + String.join(", ", scopes) + ".",
                    "`satchel stores` shows what each store is used for. Nothing was changed.");
        }
        String what = name + (scopes.isEmpty() ? " by default" : " for " + String.join(", ", scopes));
        call.field("store", name).field("scopes", scopes);
        if (Plans.onlyShows(call, (call.has(REMOVE) ? "stop using " : "use ") + what)) {
            return;
        }
        stores.register(name, entry.root());
        for (String scope : scopes) {
            stores.assign(scope, call.has(REMOVE) ? null : name);
        }
        if (scopes.isEmpty()) {
            stores.makeDefault(name);
            call.session().use(name);
            stores.choose(null)
                    .filter(chosen -> !chosen.entry().name().equals(name))
                    .ifPresent(other -> call.warn(
                            "Later commands here still use " + other.entry().name() + " (" + other.reason() + ")."));
        }
        call.done((call.has(REMOVE) ? "No longer using " : "Using ") + what + ".");
    }
}
