package dev.satchel.commands.model;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.console.Table;
import dev.satchel.git.RemoteUrls;
import dev.satchel.internal.handlers.StatusHandler;
import dev.satchel.plan.Plan;
import dev.satchel.synthesis.Job;
import dev.satchel.team.hosts.Host;
import java.io.IOException;

/** {@code synthesize ci}: puts the job into the store's repository, and tells {@code status} how it stands. */
public final class JobCommand implements Action {
    private static final Option FROM = Option.text("from", "URL", "Where the job gets Satchel: a git URL or a package");
    private static final Option REMOVE = Option.flag("remove", "Take the job out again");

    @Override
    public Spec spec() {
        return new Spec("synthesize ci", "Have each push start a synthesis on the git host")
                .answers("`diff`, `applied`; `status` then has `synthesis[]{path,state,time,message}`")
                .mayTake("HOST", Values.TEXT)
                .with(FROM, REMOVE, Option.DRY_RUN)
                .explained(
                        "HOST is github, gitlab, bitbucket, gitea or forgejo. The job is code that runs there with your API key, so"
                                + " it is shown first; --yes writes it. `satchel status` reports what it did.")
                .like("github --from https://example.com/satchel.git#v1", "--remove");
    }

    @Override
    public void run(Call call) throws IOException {
        Job job = new Job(call.store());
        if (call.has(REMOVE)) {
            Plan plan = job.remove();
            if (Asking.offer(call, plan, plan.changes())) {
                call.done(plan.changes().isEmpty() ? "The store has no such job." : "The next sync removes the job.");
            }
            return;
        }
        String server =
                RemoteUrls.identity(call.store().origin().url().orElse("")).replaceFirst("/.*", "");
        Host host = call.optionalArgument(0)
                .map(Host::parse)
                .or(() -> Host.guess(server))
                .orElseThrow(() -> SatchelException.usage(
                        "The remote's address does not show which kind of host it is on.",
                        "Run `satchel synthesize ci github`, or gitlab, bitbucket, gitea or forgejo."));
        Plan plan = job.install(host, call.value(FROM).orElse(""));
        if (Asking.offer(call, plan, plan.changes())) {
            call.done("The next sync sends the job.");
            call.hint("In the repository's CI settings, set SATCHEL_MODEL_ENABLED and SATCHEL_MODEL_SEND to true, "
                    + (call.has(FROM) ? "" : "SATCHEL_SOURCE to Satchel's git URL or package, ")
                    + "and the secret ANTHROPIC_API_KEY. Whoever can push to the store can read that key.");
            if (host == Host.GITHUB) {
                call.hint(
                        "Over https, GitHub refuses a push with a workflow unless the token has the `workflow` scope.");
            }
        }
    }

    /** Adds a row for each instruction file, if the remote has the job. */
    public static void report(Call call, Table table) throws IOException {
        StatusHandler.synthesis(call, table);
    }
}
