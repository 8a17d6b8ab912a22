package dev.satchel.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.commit.Committer;
import dev.satchel.memory.Layout;
import dev.satchel.plan.Change;
import dev.satchel.plan.ChangeStream;
import dev.satchel.plan.Transaction;
import dev.satchel.store.LocalState;
import dev.satchel.store.Names;
import dev.satchel.store.Store;
import dev.satchel.text.Text;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Keeps a device's default name unique. Windows and WSL on one machine, for instance, share a host name. */
final class DeviceNames {
    private DeviceNames() {}

    /** Renames this device if it was named before it ever met the remote, and the remote knows another by that name. */
    static Optional<String> keepUnique(Transaction transaction, ObjectId remote) throws IOException {
        Store store = transaction.store();
        if (!store.state().text(LocalState.DEVICE_IS_PROVISIONAL).equals("true")) {
            return Optional.empty();
        }
        String old = store.device();
        String name =
                Names.unique(old, Layout.devicesAmong(store.git().files(remote).keySet()));
        String path = Layout.deviceFile(old);
        byte[] file = store.folder().read(path);
        boolean strangers = store.git().mergeBase(store.git().head(), remote) == null;
        boolean chosen = store.environment().get("SATCHEL_DEVICE").isPresent();
        if (!strangers || name.equals(old) || file == null || chosen) {
            store.state().set(LocalState.DEVICE_IS_PROVISIONAL, false);
            return Optional.empty();
        }
        Map<String, Object> device = Json.parseObject(Text.decode(file).content(), path);
        device.put("name", name);
        store.state().set(LocalState.DEVICE, name);
        byte[] renamed = Json.pretty(device).getBytes(UTF_8);
        Change move = Change.move(path, Layout.deviceFile(name), file, renamed);
        transaction.write(ChangeStream.of(List.of(move)), null);
        new Committer(transaction)
                .only(List.of(move.source(), move.path()), "rename device to " + name)
                .commit();
        store.state().set(LocalState.DEVICE_IS_PROVISIONAL, false);
        return Optional.of("Another device is called " + old + ", so this one is now " + name + ".");
    }
}
