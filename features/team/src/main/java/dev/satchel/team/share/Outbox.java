package dev.satchel.team.share;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.Json;
import dev.satchel.base.Progress;
import dev.satchel.gate.Hold;
import dev.satchel.store.LocalState;
import dev.satchel.team.member.TeamRepo;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Shares that were agreed to while the team could not be reached. It keeps names and digests, no text: each is planned
 * again when it goes out, and only if it still is what was previewed.
 */
public record Outbox(LocalState state) {
    private static final String KEY = "outbox";
    private static final String WITHDRAWAL = "withdraw";

    private record Waiting(String name, String digest, boolean byPullRequest) {
        static Waiting of(Object entry) {
            Map<String, Object> json = Json.asObject(entry);
            boolean byPullRequest = Json.asString(json.get("pullRequest")).equals("true");
            return new Waiting(Json.asString(json.get("name")), Json.asString(json.get("digest")), byPullRequest);
        }

        boolean withdraws() {
            return digest.equals(WITHDRAWAL);
        }
    }

    public int size() throws IOException {
        return waiting().size();
    }

    void add(SharePlan plan, boolean byPullRequest) throws IOException {
        settle(plan);
        edit(entries -> {
            for (SharePlan.Item item : plan.items()) {
                boolean withdraws = item.action() == SharePlan.Action.WITHDRAW;
                String name = withdraws ? item.contribution().id() : item.path();
                entries.put(
                        item.label(), Json.object("name", name, "digest", digest(item), "pullRequest", byPullRequest));
            }
        });
    }

    /** A later decision about a memory replaces the one that waits. */
    void settle(SharePlan plan) throws IOException {
        if (size() > 0) {
            edit(entries -> {
                plan.items().forEach(item -> entries.remove(item.label()));
                plan.unchanged().forEach(entries::remove);
                for (String path : plan.skipped().keySet()) {
                    entries.computeIfPresent(
                            path, (key, entry) -> Waiting.of(entry).withdraws() ? entry : null);
                }
            });
        }
    }

    /** Forgets the shares that wait, and says how many did. Withdrawals go on waiting. */
    public int cancelShares() throws IOException {
        int before = size();
        edit(entries -> entries.values().removeIf(entry -> !Waiting.of(entry).withdraws()));
        return before - size();
    }

    /** Sends what waits, and says how many went. */
    int flush(TeamRepo repo, List<String> warnings, Progress progress) throws IOException {
        Map<List<Boolean>, List<Waiting>> batches = waiting().stream()
                .collect(Collectors.groupingBy(entry -> List.of(entry.byPullRequest(), entry.withdraws())));
        int sent = 0;
        for (List<Waiting> batch : batches.values()) {
            sent += flush(new Sharing(repo, batch.get(0).byPullRequest(), progress), batch, warnings);
        }
        return sent;
    }

    private int flush(Sharing sharing, List<Waiting> batch, List<String> warnings) throws IOException {
        if (sharing.obstacle().isPresent()) {
            throw sharing.obstacle().get();
        }
        Set<String> names = batch.stream().map(Waiting::name).collect(Collectors.toSet());
        Set<String> agreed = batch.stream().map(Waiting::digest).collect(Collectors.toSet());
        SharePlan plan = sharing.planExactly(names, batch.get(0).withdraws());
        Map<Boolean, List<SharePlan.Item>> items =
                plan.items().stream().collect(Collectors.partitioningBy(item -> agreed.contains(digest(item))));
        List<String> stale = Stream.of(
                        requireNonNull(items.get(false)).stream().map(SharePlan.Item::label),
                        plan.holds().stream().map(Hold::path),
                        plan.skipped().keySet().stream())
                .flatMap(paths -> paths)
                .toList();
        List<SharePlan.Item> unchanged = requireNonNull(items.get(true));
        sharing.send(plan.only(unchanged));
        edit(entries -> entries.values()
                .removeIf(entry -> names.contains(Waiting.of(entry).name())));
        if (!stale.isEmpty()) {
            warnings.add("Not shared, because it changed after the preview: " + Words.some(stale, 5)
                    + ". Run `satchel share` again.");
        }
        return unchanged.size();
    }

    private static String digest(SharePlan.Item item) {
        return item.action() == SharePlan.Action.WITHDRAW
                ? WITHDRAWAL
                : item.contribution().content().digest();
    }

    private List<Waiting> waiting() throws IOException {
        return Json.asObject(state.file().read().get(KEY)).values().stream()
                .map(Waiting::of)
                .toList();
    }

    private void edit(Consumer<Map<String, Object>> change) throws IOException {
        state.file().update(json -> {
            Map<String, Object> entries = new TreeMap<>(Json.asObject(json.get(KEY)));
            change.accept(entries);
            json.put(KEY, entries);
        });
    }
}
