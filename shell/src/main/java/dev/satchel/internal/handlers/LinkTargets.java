package dev.satchel.internal.handlers;

import dev.satchel.base.SatchelException;
import dev.satchel.command.Call;
import dev.satchel.linked.Carried;
import dev.satchel.linked.Difference;
import dev.satchel.linked.Link;
import dev.satchel.linked.LinkList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The links and files that some words name; all if they name none.
 *
 * @param files paths in the store or on this device, of files or of folders
 */
record LinkTargets(List<Link> links, List<Link> whole, List<String> files) {
    static LinkTargets of(Call call, List<String> words) throws IOException {
        LinkList list = new LinkList(call.store());
        List<Link> all = list.all();
        if (words.isEmpty()) {
            return new LinkTargets(all, all, List.of());
        }
        List<Link> whole = new ArrayList<>();
        List<String> files = new ArrayList<>();
        for (String word : words) {
            List<Link> named = list.named(word);
            whole.addAll(named);
            if (named.isEmpty()) {
                Path local = call.environment().path(word);
                boolean inStore = all.stream().anyMatch(link -> word.startsWith(link.folder() + "/"));
                if (!inStore
                        && all.stream()
                                .noneMatch(link -> local.startsWith(link.path())
                                        || (link.companion() != null
                                                && local.startsWith(link.companion())
                                                && Files.exists(local)))) {
                    throw unknown(word);
                }
                files.add(inStore ? word.replaceFirst("/$", "") : local.toString());
            }
        }
        return new LinkTargets(files.isEmpty() ? whole.stream().distinct().toList() : all, whole, files);
    }

    static SatchelException unknown(String word) {
        return SatchelException.failed(
                "Nothing is linked as `" + word + "`.", "`satchel links` lists this device's links.");
    }

    boolean has(Difference difference) {
        return whole.contains(difference.link())
                || files.stream()
                        .anyMatch(file -> (difference.path() + "/").startsWith(file + "/")
                                || difference.local().startsWith(file));
    }

    /** The carry, as far as it is about these. */
    Carried narrowed(Carried carried) {
        return carried.leavingOnly(this::has);
    }
}
