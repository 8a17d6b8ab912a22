package dev.satchel.repl;

import dev.satchel.agents.Agent;
import dev.satchel.base.Json;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Exit;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Session;
import dev.satchel.console.Console;
import dev.satchel.console.Screen;
import dev.satchel.console.Style;
import dev.satchel.history.Undo;
import dev.satchel.home.JsonFile;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.plan.Plan;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The guided start on a device that has no store. It asks first and changes nothing until all is answered. Each step
 * is an ordinary command, of which it shows one line and the warnings.
 */
final class FirstRun {
    private final Session session;
    private final Dispatcher dispatcher;
    private final ByteArrayOutputStream answers = new ByteArrayOutputStream();
    private final Dispatcher quiet;

    private record Choices(String remote, boolean memories, boolean connect) {}

    FirstRun(Session session, Dispatcher dispatcher) {
        this.session = session;
        this.dispatcher = dispatcher;
        quiet = dispatcher.in(session.printingTo(
                new Console(answers, OutputStream.nullOutputStream(), new Screen(false, false, false, false))));
    }

    void run() throws IOException {
        Findings found = Findings.on(session.environment());
        if (!found.agents().isEmpty()) {
            say("Found "
                    + String.join(
                            ", ", found.agents().stream().map(Agent::title).toList()) + ".");
        }
        found.memories().forEach(each -> say("Found " + each.words() + "."));
        Optional<Choices> choices = ask(found);
        if (choices.isEmpty()) {
            say("Nothing was changed. `init` makes a store later; `init --remote URL` clones yours.");
        } else if (makeStore(choices.get().remote())) {
            setUp(found, choices.get());
        }
    }

    /** Empty if the user declines, or presses Ctrl-C or Ctrl-D at any question. */
    private Optional<Choices> ask(Findings found) {
        say("There is no store on this device yet. If another machine has one, answer with the URL of its git remote.");
        return session.ask(person -> {
                    String first = person.readInput("Make one now? [Y/n] ").strip();
                    boolean isUrl = first.contains("/") || first.contains(":");
                    if (!isUrl && !isYes(first)) {
                        return Optional.<Choices>empty();
                    }
                    boolean claude = found.agents().contains(Agent.CLAUDE);
                    String what = found.memories().isEmpty()
                            ? "Keep Claude Code's own memory of each project in sync?"
                            : "Bring these memories in, each under its project"
                                    + (claude ? ", and keep Claude Code's in sync?" : "?");
                    boolean memories =
                            (claude || !found.memories().isEmpty()) && isYes(person.readInput(what + " [Y/n] "));
                    boolean connect = !found.agents().isEmpty()
                            && isYes(
                                    person.readInput(
                                            "Connect your agents? It adds hooks, and Satchel's tools with the right to use them. [Y/n] "));
                    String remote = isUrl
                            ? first
                            : found.agents().isEmpty()
                                    ? ""
                                    : person.readInput(
                                                    "URL of a private git remote, to sync your machines (Enter skips): ")
                                            .strip();
                    return Optional.of(
                            new Choices(remote.matches("(?i)no?|skip|y(es)?") ? "" : remote, memories, connect));
                })
                .flatMap(choices -> choices);
    }

    private boolean makeStore(String remote) throws IOException {
        Map<String, Object> made = step(remote.isEmpty() ? List.of("init") : List.of("init", "--remote=" + remote));
        if (new Stores(session.home()).all().isEmpty()) {
            say("Nothing was changed. Start `satchel` again to try another URL, or to go on without one.");
            return false;
        }
        say(("cloned".equals(made.get("kind")) ? "Cloned your store to " : "Made a store at ")
                + Json.asString(made.get("root")) + ".");
        return true;
    }

    private void setUp(Findings found, Choices choices) throws IOException {
        for (Findings.Found source : choices.memories() ? found.memories() : List.<Findings.Found>of()) {
            if (step(Stream.concat(Stream.of("import"), source.arguments().stream())
                                    .toList())
                            .get("imported")
                    instanceof Number count) {
                say("Imported " + Words.count(count.intValue(), "memory") + ".");
            }
        }
        if (choices.memories()
                && found.agents().contains(Agent.CLAUDE)
                && step(List.of("link", "claude-memory")).get("links") instanceof List<?> links) {
            say("Linked Claude Code's memory of "
                    + (links.isEmpty() ? "" : Words.count(links.size(), "project") + ", and of ")
                    + "each project that you start it in.");
        }
        if (choices.connect()) {
            connect();
        }
        if (!choices.remote().isEmpty() && !step(List.of("sync")).containsKey("error")) {
            say("Synced with the remote.");
        }
        if (choices.memories() || choices.connect()) {
            try (Store store = new Stores(session.home()).open(null)) {
                Journal.of(store).record(Operation.Kind.COMMAND, Plan.of(Undo.FIRST_RUN), 0);
                showBriefing(store);
            }
            say("`undo` takes all of this back."
                    + (choices.remote().isEmpty()
                            ? " `config remote URL` adds a remote later."
                            : " On your next machine, run `satchel` and give it the same URL."));
        }
    }

    private void connect() {
        for (Object connected : Json.asList(step(List.of("connect", "--prompt")).get("agents"))) {
            Agent agent = Agent.named(Json.asString(Json.asObject(connected).get("agent")));
            say("Connected " + agent.title() + "."
                    + agent.nextStep().map(next -> " " + next).orElse(""));
        }
    }

    /** Outside a project it would be empty, so there it is that of the project with the most memories. */
    private void showBriefing(Store store) throws IOException {
        MemoryScope scope = MemoryScope.of(store);
        Optional<String> project = scope.place().project().isPresent()
                ? Optional.empty()
                : scope.index().paths().stream()
                        .map(path -> scope.project(path).label())
                        .filter(label -> !label.isEmpty())
                        .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()))
                        .entrySet()
                        .stream()
                        .max(Map.Entry.comparingByValue())
                        .map(Map.Entry::getKey);
        session.console()
                .print(session.console()
                        .text(
                                "\nThis is what an agent will get"
                                        + project.map(name -> " in " + name).orElse("") + ":\n",
                                Style.STRONG));
        dispatcher.run(
                project.map(name -> List.of("brief", "--project=" + name)).orElse(List.of("brief")));
    }

    /** Runs a command, shows what went wrong, and returns its JSON. */
    private Map<String, Object> step(List<String> words) {
        answers.reset();
        int exit = quiet.run(
                Stream.concat(words.stream(), Stream.of(Option.JSON.toString())).toList());
        Map<String, Object> answer = JsonFile.parseOrEmpty(answers.toByteArray());
        Reply reply = new Reply(session.console(), false);
        Json.asStrings(answer.get("warnings")).stream()
                .filter(warning -> !warning.contains("--prompt"))
                .forEach(reply::warn);
        if (answer.containsKey("error")) {
            reply.warn("`" + words.get(0) + "` did not finish: " + answer.get("error"))
                    .hint(Json.asString(answer.get("hint")));
        } else if (exit == Exit.NEEDS_PERSON.code()) {
            reply.warn("Something needs you after `" + words.get(0)
                    + "`, such as a file with a secret that stays on this device. `status` says what.");
        }
        return answer;
    }

    private static boolean isYes(String typed) {
        return typed.strip().matches("(?i)(y(es)?)?");
    }

    private void say(String text) {
        new Reply(session.console(), false).say(text);
        session.console().flush();
    }
}
