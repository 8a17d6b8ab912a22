package dev.satchel.linked;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.Json;
import dev.satchel.edit.Devices;
import dev.satchel.files.PrivateFiles;
import dev.satchel.history.Undo;
import dev.satchel.home.JsonFile;
import dev.satchel.plan.Change;
import dev.satchel.plan.Journal;
import dev.satchel.plan.Operation;
import dev.satchel.store.LocalState;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import dev.satchel.toolkit.Overrides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** This device's links to one store. */
public record LinkList(Store store) {
    /** The summary of the operation that calls {@link #stopLinkingClaudeMemory}. */
    public static final String UNLINK_CLAUDE_MEMORY = "unlink claude-memory";

    private static final String LINKS = "links";
    private static final String LEFT_OUT = "leftOut";
    private static final String CLAUDE_MEMORY = "claudeMemory";
    private static final String DECLINED = "declined";

    /** By operation of the journal, the links that it ended and those that it began. */
    private static final String FOR_UNDO = "forUndo";

    private static final int OPERATIONS_KEPT = 50;

    public List<Link> all() throws IOException {
        return linksIn(state().file().read());
    }

    /** The links that a word means: an agent, a project's name or id, a workspace, or a folder on either side. */
    public List<Link> named(String word) throws IOException {
        Path path = PairReader.realPlace(store.environment().path(word));
        List<Link> found = all().stream()
                .filter(link -> link.name().equalsIgnoreCase(word)
                        || link.folder().equals(word.replaceFirst("/$", ""))
                        || (link.kind() == Link.Kind.PROJECT
                                && link.name().matches("(?i)" + Pattern.quote(word) + "-\\p{XDigit}{8}")))
                .toList();
        return !found.isEmpty()
                ? found
                : all().stream().filter(link -> link.path().equals(path)).toList();
    }

    /** The link of the same two folders, if there is one. */
    public Optional<Link> earlier(Link link) throws IOException {
        return all().stream().filter(link::isSameAs).findFirst();
    }

    /** Adds a link, or gives the one of the same two folders new options. A folder that has gone on either side starts afresh. */
    public void add(Link link) throws IOException {
        for (FolderPair folders : folderPairs(List.of(link))) {
            if (PrivateFiles.children(folders.root()).isEmpty()
                    || !Files.isDirectory(store.root().resolve(folders.folder()))) {
                SyncedState.forget(store, folders);
            }
        }
        update(links -> {
            links.removeIf(link::isSameAs);
            links.add(link);
        });
        state().removeAll(DECLINED, List.of(link.path().toString()));
    }

    /** Ends a link, and leaves the files of both sides. A project is not linked again unasked. */
    public void remove(Link link) throws IOException {
        forget(link);
        if (link.kind() == Link.Kind.PROJECT) {
            state().addAll(DECLINED, List.of(link.path().toString()));
        }
    }

    /** Notes, for {@link #undo}, that the journal's newest operation is what changed the links from {@code before}. */
    public void recordChangeSince(List<Link> before) throws IOException {
        List<Link> now = all();
        List<Operation> operations = Journal.of(store).operations();
        if (operations.isEmpty() || (now.containsAll(before) && before.containsAll(now))) {
            return;
        }
        Map<String, Object> change = Json.object("ended", jsonOf(before, now), "begun", jsonOf(now, before));
        state().file().update(file -> {
            Map<String, Object> all = Json.asObject(file.get(FOR_UNDO));
            all.put(operations.get(0).id() + " " + operations.get(0).summary(), change);
            if (all.size() > OPERATIONS_KEPT) {
                all.remove(all.keySet().iterator().next());
            }
            file.put(FOR_UNDO, all);
        });
    }

    /** Takes back what an operation did to the links, if anything. */
    public void undo(Undo undo) throws IOException {
        Map<String, Object> all = Json.asObject(state().file().read().get(FOR_UNDO));
        Map<String, Object> change = Json.asObject(all.get(undo.operation() + " " + undo.summary()));
        for (Object link : Json.asList(change.get("begun"))) {
            remove(Link.fromJson(Json.asObject(link)));
        }
        for (Object link : Json.asList(change.get("ended"))) {
            add(Link.fromJson(Json.asObject(link)));
        }
        if (!change.isEmpty() && undo.summary().equals(UNLINK_CLAUDE_MEMORY)) {
            linkClaudeMemory();
        }
    }

    private static List<Map<String, Object>> jsonOf(List<Link> links, List<Link> except) {
        return links.stream()
                .filter(link -> !except.contains(link))
                .map(Link::toJson)
                .toList();
    }

    void forget(Link link) throws IOException {
        update(links -> links.removeIf(link::isSameAs));
        Set<String> inUse = folderPairs(all()).stream().map(FolderPair::id).collect(Collectors.toSet());
        for (FolderPair folders : folderPairs(List.of(link))) {
            if (!inUse.contains(folders.id())) {
                SyncedState.forget(store, folders);
            }
        }
    }

    /** Says in this device's file where its links point, for the other devices to show. Nothing reads it as an order. */
    public Change describe() throws IOException {
        Path home = store.environment().userHome();
        Change device = Devices.describe(store, null);
        Map<String, Object> file =
                Json.parseObject(Text.decode(requireNonNull(device.after())).content(), device.path());
        Map<String, List<String>> places = new TreeMap<>();
        for (Link link : all()) {
            Path path = link.path();
            String place = path.startsWith(home) ? "~/" + home.relativize(path) : path.toString();
            places.computeIfAbsent(link.folder(), folder -> new ArrayList<>()).add(place);
        }
        file.put(LINKS, places);
        return Change.of(device.path(), device.before(), Json.pretty(file).getBytes(UTF_8));
    }

    /** Lets files that were left out travel from this device again. */
    public void stopLeavingOut(String pattern) throws IOException {
        state().removeAll(LEFT_OUT, List.of(pattern));
    }

    /** What this device leaves out. A pull can add to it, but only the user, here, can let files go out again. */
    List<String> leftOut(Overrides overrides, boolean remember, List<String> warnings) throws IOException {
        List<String> pinned = state().list(LEFT_OUT);
        if (remember && !pinned.containsAll(overrides.leftOut())) {
            state().addAll(LEFT_OUT, overrides.leftOut());
        }
        List<String> dropped = pinned.stream()
                .filter(pattern -> !overrides.leftOut().contains(pattern))
                .toList();
        if (!dropped.isEmpty()) {
            warnings.add("The store no longer leaves out " + Words.some(dropped, 3)
                    + ". This device does until you run `satchel override --unset` with that path here.");
        }
        return Stream.concat(overrides.leftOut().stream(), dropped.stream())
                .filter(pattern -> !pattern.startsWith("!"))
                .toList();
    }

    /** Whether Claude Code's memory of every project is to be linked on this device, later projects' too. */
    public boolean linksClaudeMemory() throws IOException {
        return state().text(CLAUDE_MEMORY).equals("true");
    }

    public void linkClaudeMemory() throws IOException {
        state().set(CLAUDE_MEMORY, true);
    }

    /** Ends those links. From then on a project is linked unasked only if the store has agent files for it. */
    public void stopLinkingClaudeMemory() throws IOException {
        state().set(CLAUDE_MEMORY, false);
        for (Link link : all()) {
            if (link.memoryOnly()) {
                forget(link);
            }
        }
    }

    boolean stoppedLinkingClaudeMemory() throws IOException {
        return state().text(CLAUDE_MEMORY).equals("false");
    }

    boolean wasDeclined(Path project) throws IOException {
        return state().list(DECLINED).contains(project.toString());
    }

    /** Those that only receive come last, after the toolkit that they read is up to date. */
    List<FolderPair> folderPairs(List<Link> links) throws IOException {
        List<Link> all = Stream.concat(all().stream(), links.stream()).toList();
        Map<String, FolderPair> folderPairs = new LinkedHashMap<>();
        links.stream()
                .sorted(Comparator.comparing(link -> link.source().isPresent()))
                .flatMap(link -> FolderPair.of(link, all, store.environment()).stream())
                .forEach(folders -> folderPairs.putIfAbsent(folders.id(), folders));
        return List.copyOf(folderPairs.values());
    }

    private void update(Consumer<List<Link>> change) throws IOException {
        state().file().update(file -> {
            List<Link> links = new ArrayList<>(linksIn(file));
            change.accept(links);
            file.put(LINKS, links.stream().map(Link::toJson).toList());
        });
    }

    private static List<Link> linksIn(Map<String, Object> file) {
        return Json.asList(file.get(LINKS)).stream()
                .map(link -> Link.fromJson(Json.asObject(link)))
                .toList();
    }

    private LocalState state() {
        return new LocalState(new JsonFile(store.stateDirectory().resolve("links.json")));
    }
}
