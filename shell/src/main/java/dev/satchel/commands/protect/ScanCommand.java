package dev.satchel.commands.protect;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.command.Version;
import dev.satchel.commands.Holds;
import dev.satchel.console.Console;
import dev.satchel.edit.Lookup;
import dev.satchel.gate.Finding;
import dev.satchel.gate.Rules;
import dev.satchel.protect.HistoryScan;
import dev.satchel.protect.Sarif;
import dev.satchel.protect.Scan;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code scan}: looks for secrets on demand. */
public final class ScanCommand implements Action {
    private static final Option HISTORY =
            Option.flag("history", "Look in every commit, to find what was already pushed");
    private static final Option SARIF =
            new Option("sarif", "FILE", Values.FILE, "Also write SARIF; with - it is all that is printed");

    @Override
    public Spec spec() {
        return new Spec("scan", "Look for secrets in the store, or in any file or folder")
                .answers("`findings[]{path,line,column,rule,id,excerpt}`")
                .mayTake("PATH", Values.FILE)
                .with(HISTORY, SARIF)
                .explained(
                        "The exit code is 3 if there is a finding. Each is shown with its line; values are never printed.")
                .like("", "~/.claude --sarif findings.sarif", "--history");
    }

    @Override
    public void run(Call call) throws IOException {
        List<String> lines = new ArrayList<>();
        List<Finding> findings = call.has(HISTORY) ? history(call, lines) : files(call, lines);
        Optional<String> sarif = call.value(SARIF);
        if (sarif.equals(Optional.of("-"))) {
            call.reply().verbatim(Console.jsonLine(sarif(call, findings)));
        } else {
            lines.forEach(call::say);
            if (sarif.isPresent()) {
                Files.writeString(call.environment().path(sarif.get()), Json.pretty(sarif(call, findings)));
            }
        }
        if (!findings.isEmpty()) {
            Finding first = findings.get(0);
            String rotate = "Rotate each secret that was pushed: removing it from the file does not take it back.";
            String remove = "Remove each secret, and rotate any that has been shared.";
            call.hint(call.has(HISTORY) ? rotate : first.id().isEmpty() ? remove : Holds.remedy(first))
                    .needsPerson();
        }
    }

    private static Map<String, Object> sarif(Call call, List<Finding> findings) {
        return Sarif.of(findings, Version.current(), call.console()::mask);
    }

    private static List<Finding> files(Call call, List<String> lines) throws IOException {
        Scan scan = scan(call);
        scan.warnings().forEach(call::warn);
        call.list("findings", scan.findings(), Holds::json).field("files", scan.files());
        for (Finding found : scan.findings()) {
            lines.add(found.path() + ": " + found.describe() + (found.id().isEmpty() ? "" : " [" + found.id() + "]"));
            Holds.quote(found).ifPresent(lines::add);
        }
        lines.add(Words.count(scan.findings().size(), "finding") + " in " + Words.count(scan.files(), "file") + ".");
        return scan.findings();
    }

    private static Scan scan(Call call) throws IOException {
        if (call.arguments().isEmpty()) {
            return Scan.store(call.store(), "", call.progress());
        }
        Path path = call.environment().path(call.argument(0));
        Store store = call.storeIfAny();
        if (store != null && !Files.exists(path)) {
            Optional<String> named = Lookup.find(store, call.argument(0));
            path = store.root().resolve(named.orElse(call.argument(0)));
            path = Files.exists(path) && path.normalize().startsWith(store.root())
                    ? path
                    : call.environment().path(call.argument(0));
        }
        boolean ordinary = Files.isRegularFile(path) || Files.isDirectory(path);
        if (store != null && ordinary && path.toRealPath().startsWith(store.root())) {
            String within =
                    store.root().relativize(path.toRealPath()).toString().replace(File.separatorChar, '/');
            return Scan.store(store, within, call.progress());
        }
        return Scan.path(path, new Rules(call.session().home(), store), call.progress());
    }

    private static List<Finding> history(Call call, List<String> lines) throws IOException {
        if (!call.arguments().isEmpty()) {
            String folder = call.argument(0);
            if (!Store.existsAt(call.environment().path(folder))) {
                throw SatchelException.usage(
                        "--history looks at a whole store, and " + folder + " is none.",
                        "Leave out the path, or give a store's folder.");
            }
            call.adopt(call.stores().open(call.environment().path(folder).toString()));
        }
        List<HistoryScan.Leak> leaks = HistoryScan.run(call.store(), call.progress());
        List<Map<String, Object>> json = new ArrayList<>();
        for (HistoryScan.Leak leak : leaks) {
            Map<String, Object> item = Holds.json(leak.finding());
            item.putAll(Json.object("commit", leak.commit(), "pushed", leak.pushed()));
            json.add(item);
            lines.add(leak.finding().path() + ": " + Holds.describeWithLine(leak.finding()) + ", commit "
                    + leak.commit().substring(0, 8)
                    + (leak.pushed() ? ". It was pushed: rotate it." : ". It has not left this device."));
        }
        lines.add(Words.count(leaks.size(), "finding") + " in the history.");
        call.field("findings", json);
        return leaks.stream().map(HistoryScan.Leak::finding).toList();
    }
}
