package dev.satchel.protect;

import dev.satchel.base.Progress;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Gate;
import dev.satchel.git.Blob;
import dev.satchel.git.Delta;
import dev.satchel.git.Repo;
import dev.satchel.memory.Layout;
import dev.satchel.secrets.Secret;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Ref;
import org.eclipse.jgit.revwalk.RevCommit;

/** Looks for secrets in every commit of every branch, here and on the remote as last fetched. */
public final class HistoryScan {
    private HistoryScan() {}

    /** A secret, and the first commit that had it. If it is {@code pushed}, only rotating it helps. */
    public record Leak(Finding finding, String commit, boolean pushed) {}

    public static List<Leak> run(Store store, Progress progress) throws IOException {
        Repo repo = store.git();
        Gate gate = new Gate(store);
        SecretScanner scanner = gate.rules().scanner();
        List<ObjectId> seen = new ArrayList<>();
        List<RevCommit> commits = commitsUnder(repo, Constants.R_REMOTES, seen);
        int pushed = commits.size();
        commits.addAll(commitsUnder(repo, Constants.R_HEADS, seen));
        Map<String, Leak> leaks = new LinkedHashMap<>();
        progress.begin("Scanning history", commits.size());
        for (int i = 0; i < commits.size(); i++) {
            RevCommit commit = commits.get(i);
            List<Finding> findings = gate.findings("(commit message)", scanner.scan(commit.getRawBuffer()), false);
            for (Delta delta : repo.introducedBy(commit)) {
                Blob blob = delta.after();
                if (blob != null && !blob.isSubmodule()) {
                    findings.addAll(gate.findings(delta.path(), scanner.scan(delta.path()), true));
                    findings.addAll(gate.findings(delta.path(), secretsIn(repo, blob, scanner), false));
                }
                progress.pulse();
            }
            for (Finding finding : findings) {
                leaks.putIfAbsent(finding.path() + finding.id(), new Leak(finding, commit.name(), i < pushed));
            }
            progress.step();
        }
        return List.copyOf(leaks.values());
    }

    /** The commits of the refs with that prefix, but for those of the tips {@code seen}, which the refs then join. */
    private static List<RevCommit> commitsUnder(Repo repo, String prefix, List<ObjectId> seen) throws IOException {
        List<RevCommit> commits = new ArrayList<>();
        for (ObjectId tip : tipsUnder(repo, prefix)) {
            commits.addAll(repo.commitsSince(tip, seen));
            seen.add(tip);
        }
        return commits;
    }

    static List<ObjectId> tipsUnder(Repo repo, String prefix) throws IOException {
        List<Ref> refs = repo.jgit().getRefDatabase().getRefsByPrefix(prefix);
        return refs.stream().map(Ref::getObjectId).filter(Objects::nonNull).toList();
    }

    private static List<Secret> secretsIn(Repo repo, Blob blob, SecretScanner scanner) throws IOException {
        if (repo.size(blob) <= Layout.MAX_FILE_BYTES) {
            return scanner.scan(repo.read(blob));
        }
        try (InputStream in = repo.jgit().open(blob.id()).openStream()) {
            return scanner.scan(in);
        }
    }
}
