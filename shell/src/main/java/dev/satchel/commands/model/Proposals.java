package dev.satchel.commands.model;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.commands.Plans;
import dev.satchel.console.Style;
import dev.satchel.edit.OpenConflicts;
import dev.satchel.files.PathRules;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.synthesis.RenameMatcher;
import dev.satchel.synthesis.Resolver;
import dev.satchel.synthesis.Synthesized;
import dev.satchel.transfer.Copy;
import dev.satchel.transfer.RenameAdvisor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code --propose} adds to commands that also work without a model. */
public final class Proposals {
    public static final Option PROPOSE = Option.flag("propose", "Have the model propose an answer, and show it first");

    private Proposals() {}

    /** Offers a model's answer to the conflicts of a file. */
    public static void resolve(Call call, OpenConflicts.Open open) throws IOException {
        if (open.copy() != null) {
            throw SatchelException.usage(
                    "The versions are two files, and a model proposes only for conflicts in markdown.",
                    "Choose with --mine, --theirs or --both.");
        }
        Asking.run(call, model -> {
            Synthesized answer = Resolver.propose(call.store(), model, open.path());
            Asking.doubts(call, answer.unverified());
            Plan plan = new Plan("resolve " + PathRules.stem(open.path()), List.of(answer.change()), answer.warnings());
            if (Asking.offer(call, plan, plan.changes())) {
                call.done("Resolved " + open.path() + ". `satchel undo` reverses this.");
            }
        });
    }

    /** The renames of a copy that a model proposes. It is asked before a target is locked, and a person after it. */
    public static final class Renames implements RenameAdvisor {
        private RenameAdvisor current = RenameAdvisor.NONE;

        @Override
        public Optional<String> sameAs(String path, String text, Map<String, String> candidates) throws IOException {
            return current.sameAs(path, text, candidates);
        }

        /** Says whether the copy to this target may go on, which it does with the matches that were agreed. */
        public boolean settle(Call call, Copy copy, Store target, Map<String, Object> json) throws IOException {
            Map<String, String> agreed = new HashMap<>();
            List<Object> proposals = new ArrayList<>();
            json.put("proposals", proposals);
            Asking.run(call, model -> {
                RenameMatcher matcher = new RenameMatcher(model, target);
                current = matcher;
                copy.compare(target);
                matcher.finish();
                Asking.doubts(call, matcher.unverified());
                for (RenameMatcher.Match match : matcher.matches()) {
                    proposals.add(Json.object("path", match.path(), "there", match.there(), "reason", match.reason()));
                    call.say(match.path() + " may be " + target.name() + "'s " + match.there(), Style.STRONG)
                            .say("  " + match.reason());
                    if (Plans.agreed(call, "  Take it as renamed?")) {
                        agreed.put(match.path(), match.there());
                    }
                }
            });
            current = (path, text, candidates) -> Optional.ofNullable(agreed.get(path));
            if (agreed.size() < proposals.size() && !call.canAsk()) {
                json.put("outcome", "proposed");
                call.say("Nothing was copied to " + target.name() + ".")
                        .hint("The same command with --yes accepts these, and sends nothing again.")
                        .needsPerson();
                return false;
            }
            return true;
        }
    }
}
