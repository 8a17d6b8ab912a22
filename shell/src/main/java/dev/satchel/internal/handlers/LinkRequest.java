package dev.satchel.internal.handlers;

import dev.satchel.agents.Agent;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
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

/** What to link, in the user's words: an agent, a project or any folder. The other parts are the options of {@code link}. */
public record LinkRequest(
        String target,
        List<String> scope,
        Optional<String> from,
        Optional<String> as,
        Optional<String> names,
        List<String> map,
        List<String> exclude,
        boolean untrack) {

    public void handle(Call call) throws IOException {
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
                call.warn(agent.title() + " has no file for instructions in every project, so it gets none.");
            }
        }
        LinkHandler.start(call, List.of(() -> link));
    }

    /** Linking again, as to refill a folder, must not let out what was excluded, nor rename every file. */
    private Link withOptions(Call call, Link link) throws IOException {
        Link earlier = new LinkList(call.store()).earlier(link).orElse(link);
        List<String> patterns =
                exclude.stream().filter(pattern -> !pattern.isBlank()).toList();
        return link.excluding(exclude.isEmpty() ? earlier.excluded() : patterns)
                .namedBy(names.isPresent() || !map.isEmpty() ? link.naming() : earlier.naming());
    }

    private Link link(Call call) throws IOException {
        NewLinks links = new NewLinks(call.store());

        Path path = call.environment().path(target);
        Optional<Agent> agent = Stream.of(Agent.values())
                .filter(known -> known.id().equalsIgnoreCase(target)
                        || known.directory(call.environment()).equals(path))
                .findFirst();
        if (agent.isPresent()) {
            refuse("an agent", "as", "names", "map", "untrack");
            Set<Scope> scopes = scope.stream()
                    .flatMap(list -> Stream.of(list.split(",", -1)))
                    .map(Scope::named)
                    .collect(Collectors.toSet());
            return links.agent(agent.get(), from.map(Agent::named).orElse(null), scopes);
        }
        // A home folder that is a dotfiles repository makes no project of all that is under it.
        Optional<Project> project = as.isPresent() || !Files.isDirectory(path)
                ? Optional.empty()
                : Project.at(call.store(), path)
                        .filter(found -> !found.root().equals(call.environment().userHome()));
        if (project.isPresent()) {
            refuse("a project", "scope", "from", "names", "map");
            if (project.get().id().isEmpty()) {
                call.say(
                        project.get().root()
                                + " has no remote, so link it yourself on each device. Only its agent files travel; --as NAME would carry all of it.");
            }
            return new Projects(call.store()).linkOf(project.get());
        }
        refuse("a plain folder", "scope", "from", "untrack");
        return links.folder(path, as.orElse(null), naming());
    }

    private Naming naming() {
        Map<String, String> table = new LinkedHashMap<>();
        for (String row : map) {
            int equals = row.lastIndexOf('=');
            if (equals < 0) {
                throw SatchelException.usage("--map takes two names.", "Write it as --map 'To Do.md=tasks.md'.");
            }
            table.put(
                    row.substring(0, equals).replaceFirst("/$", ""),
                    row.substring(equals + 1).replaceFirst("/$", ""));
        }
        return new Naming(Naming.Rule.named(names.orElse("same")), table);
    }

    private void handleTracked(Call call, Link link) throws IOException {
        Projects projects = new Projects(call.store());
        List<String> tracked = projects.tracked(link);
        call.field(untrack ? "untracked" : "tracked", tracked);
        if (tracked.isEmpty()) {
            return;
        } else if (!untrack) {
            call.say("Left to the project's git: " + Words.some(tracked, 5) + ". --untrack would carry them too.");
        } else if (call.isDryRun()) {
            call.say("Would take out of the project's git: " + Words.some(tracked, 5) + ".");
        } else {
            projects.untrack(link, tracked);
            call.say("Took out of the project's git: " + Words.some(tracked, 5)
                    + ". The files stay; commit that there.");
        }
    }

    private void refuse(String kind, String... options) {
        for (String option : options) {
            if (has(option)) {
                throw SatchelException.usage(
                        "--" + option + " is not for linking " + kind + ".", "See `satchel help link`.");
            }
        }
    }

    private boolean has(String option) {
        return switch (option) {
            case "scope" -> !scope.isEmpty();
            case "from" -> from.isPresent();
            case "as" -> as.isPresent();
            case "names" -> names.isPresent();
            case "map" -> !map.isEmpty();
            default -> untrack;
        };
    }
}
