package dev.satchel.linked;

import dev.satchel.base.Progress;
import dev.satchel.doctor.Check;
import dev.satchel.doctor.Diagnosis;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.List;

/** For {@code doctor}: whether every link can be carried. */
public final class LinkCheck {
    private LinkCheck() {}

    public static Check of(Store store, Progress progress) {
        return new Check("links", () -> {
            List<Link> links = new LinkList(store).all();
            if (links.isEmpty()) {
                return Diagnosis.skipped("Nothing is linked on this device.");
            }
            Carried drift = Carrier.drift(store, links, progress);
            List<String> problems = new ArrayList<>(drift.problems());
            problems.addAll(drift.warnings());
            drift.waiting().forEach(change -> problems.add(change.path() + " waits because " + change.reason() + "."));
            String hint = "`satchel apply` reviews what waits; `satchel unlink` ends a link that you no longer need.";
            return problems.isEmpty() ? Diagnosis.ok(Words.count(links.size(), "link")) : Diagnosis.of(problems, hint);
        });
    }
}
