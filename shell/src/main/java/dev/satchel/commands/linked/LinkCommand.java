package dev.satchel.commands.linked;

import dev.satchel.agents.Agent;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import dev.satchel.linked.Naming;
import dev.satchel.linked.NewLinks;
import dev.satchel.linked.Projects;
import dev.satchel.store.Project;
import dev.satchel.text.Words;
import dev.satchel.toolkit.Preset;
import dev.satchel.toolkit.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code link}: ties an agent's toolkit, a project or any folder to the store. */
public final class LinkCommand implements Action {
    private static final Option SCOPE = Option.text(
            "scope", "SCOPE", "Of an agent, take only " + String.join(", ", Scope.ids()) + "; may be repeated");
    private static final Option FROM =
            new Option("from", "AGENT", Values.AGENT, "Give the agent this one's instructions, skills and MCP servers");
    private static final Option AS =
            Option.text("as", "DIR", "Carry the whole folder, as this workspace or folder of the store");
    private static final Option NAMES =
            Option.text("names", "RULE", "How a folder's notes are named here: title, spaces or snake");
    private static final Option MAP =
            Option.text("map", "LOCAL=STORED", "A file's or folder's name on each side; may be repeated");
    private static final Option EXCLUDE =
            Option.text("exclude", "PATTERN", "Leave out these files, as in .gitignore; may be repeated");
    private static final Option UNTRACK =
            Option.flag("untrack", "Take a project's agent files out of its git, and carry them too");

    @Override
    public Spec spec() {
        return new Spec("link", "Carry an agent's toolkit, a project's agent files, or any folder")
                .answers("`links[]`, `changes[]`, `waiting[]`, `deviceKeys`")
                .takes("TARGET", Values.FILE)
                .with(SCOPE, FROM, AS, NAMES, MAP, EXCLUDE, UNTRACK, Option.DRY_RUN)
                .explained(
                        "TARGET is an agent, a git work tree, or any other folder. From then on each sync carries it both ways. Credentials stay on this device, and incoming code waits for `apply`. Linking again keeps --exclude, --names and --map unless you give them anew.")
                .like(
                        "claude",
                        "claude --scope skills,commands",
                        "codex --from claude",
                        ".",
                        "~/Vault --as vault --names title");
    }

    @Override
    public void run(Call call) throws IOException {
        Link link = withOptions(call, link(call));
        if (link.kind() == Link.Kind.PROJECT) {
            handleTracked(call, link);
        }
        Agent agent = link.agent();
        if (agent != null && link.source().isPresent()) {
            if (!Files.isDirectory(call.store().root().resolve(link.folder()))) {
                throw SatchelException.failed(
                        "The store has no " + link.folder() + " to take from.",
                        "Run `satchel link " + link.source().get().id() + "` first, on any device.");
            } else if (link.scopes().contains(Scope.INSTRUCTIONS)
                    && Preset.of(agent, link.path()).instructions().isEmpty()) {
                call.reply().warn(agent.title() + " has no file for instructions in every project, so it gets none.");
            }
        }
        Linking.start(call, List.of(() -> link));
    }

    /** Linking again, as to refill a folder, must not let out what was excluded, nor rename every file. */
    private static Link withOptions(Call call, Link link) throws IOException {
        Link earlier = new LinkList(call.store()).earlier(link).orElse(link);
        return link.excluding(
                        call.has(EXCLUDE)
                                ? call.values(EXCLUDE).stream()
                                        .filter(pattern -> !pattern.isBlank())
                                        .toList()
                                : earlier.excluded())
                .namedBy(call.has(NAMES) || call.has(MAP) ? link.naming() : earlier.naming());
    }

    private static Link link(Call call) throws IOException {
        NewLinks links = new NewLinks(call.store());
        String word = call.argument(0);
        Path path = call.environment().path(word);
        Optional<Agent> agent = Stream.of(Agent.values())
                .filter(known -> known.id().equalsIgnoreCase(word)
                        || known.directory(call.environment()).equals(path))
                .findFirst();
        if (agent.isPresent()) {
            refuse(call, "an agent", AS, NAMES, MAP, UNTRACK);
            Set<Scope> scopes = call.values(SCOPE).stream()
                    .flatMap(list -> Stream.of(list.split(",", -1)))
                    .map(Scope::named)
                    .collect(Collectors.toSet());
            return links.agent(agent.get(), call.value(FROM).map(Agent::named).orElse(null), scopes);
        }
        // A home folder that is a dotfiles repository makes no project of all that is under it.
        Optional<Project> project = call.has(AS) || !Files.isDirectory(path)
                ? Optional.empty()
                : Project.at(path)
                        .filter(found -> !found.root().equals(call.environment().userHome()));
        if (project.isPresent()) {
            refuse(call, "a project", SCOPE, FROM, NAMES, MAP);
            if (project.get().id().isEmpty()) {
                call.reply()
                        .say(
                                project.get().root()
                                        + " has no remote, so link it yourself on each device. Only its agent files travel; --as NAME would carry all of it.");
            }
            return new Projects(call.store()).linkFor(project.get());
        }
        refuse(call, "a plain folder", SCOPE, FROM, UNTRACK);
        return links.folder(path, call.value(AS).orElse(null), naming(call));
    }

    private static Naming naming(Call call) {
        Map<String, String> table = new LinkedHashMap<>();
        for (String row : call.values(MAP)) {
            int equals = row.lastIndexOf('=');
            if (equals < 0) {
                throw SatchelException.usage("--map takes two names.", "Write it as --map 'To Do.md=tasks.md'.");
            }
            table.put(
                    row.substring(0, equals).replaceFirst("/$", ""),
                    row.substring(equals + 1).replaceFirst("/$", ""));
        }
        return new Naming(Naming.Rule.named(call.value(NAMES).orElse("same")), table);
    }

    private static void handleTracked(Call call, Link link) throws IOException {
        Projects projects = new Projects(call.store());
        List<String> tracked = projects.tracked(link);
        call.reply().field(call.has(UNTRACK) ? "untracked" : "tracked", tracked);
        if (tracked.isEmpty()) {
            return;
        } else if (!call.has(UNTRACK)) {
            call.reply()
                    .say("Left to the project's git: " + Words.some(tracked, 5) + ". --untrack would carry them too.");
        } else if (call.isDryRun()) {
            call.reply().say("Would take out of the project's git: " + Words.some(tracked, 5) + ".");
        } else {
            projects.untrack(link, tracked);
            call.reply()
                    .say("Took out of the project's git: " + Words.some(tracked, 5)
                            + ". The files stay; commit that there.");
        }
    }

    private static void refuse(Call call, String kind, Option... options) {
        for (Option option : options) {
            if (call.has(option)) {
                throw SatchelException.usage(option + " is not for linking " + kind + ".", "See `satchel help link`.");
            }
        }
    }
}
