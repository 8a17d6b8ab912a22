package dev.satchel.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.base.Progress;
import dev.satchel.commit.Editor;
import dev.satchel.edit.Moves;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Tier;
import dev.satchel.plan.Plan;
import dev.satchel.testing.Device;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UndoTest extends TwoDevices {
    private static final String CI = "memory/domain/ci.md";

    @Test
    void eachUndoGoesOneCommandFurtherBackButNeverPastTheSetUp() throws IOException {
        laptop.add("ci", Tier.DOMAIN, "How we build", "Text.");
        Deque<Map<String, String>> states = new ArrayDeque<>();
        for (Device.Action<Plan> command : List.<Device.Action<Plan>>of(
                store -> Moves.rename(store, CI, "builds"),
                store -> Moves.toTier(store, "memory/domain/builds.md", Tier.ARCHIVE),
                store -> Moves.forget(store, "memory/archive/builds.md"))) {
            states.push(laptop.files());
            laptop.apply(command);
        }

        while (!states.isEmpty()) {
            undo(laptop, Undo::last, false);
            assertThat(laptop.files()).isEqualTo(states.pop());
        }
        undo(laptop, Undo::last, false);

        assertThat(laptop.has(CI)).isFalse();
        assertThat(laptop.read(Layout.INDEX)).doesNotContain("ci.md");
        assertThatThrownBy(() -> laptop.with(Undo::last)).hasMessageContaining("nothing of this device's");
    }

    @Test
    void undoTakesBackOwnEditAndLeavesWhatAnotherDeviceDidToTheFileSince() throws IOException {
        share(CI, "- one\n- two\n");
        laptop.replace(CI, "- one\n", "- one\n- a mistake\n");
        exchange();
        desktop.append(CI, "- from the desktop\n").move(CI, "memory/core/ci.md").sync();
        laptop.sync();

        assertThat(undo(laptop, Undo::last, false).warnings()).isEmpty();

        assertThat(laptop.read("memory/core/ci.md")).isEqualTo("- one\n- two\n- from the desktop\n");
    }

    @Test
    void anAdditionThatAnotherDeviceBuiltOnGoesOnlyByForce() throws IOException {
        laptop.add("ci", Tier.DOMAIN, "", "Text.");
        exchange();
        desktop.append(CI, "From the desktop.\n").sync();
        laptop.sync();

        Plan careful = laptop.with(store -> Undo.last(store).plan(store, false));
        assertThat(careful.changes()).isEmpty();
        assertThat(careful.warnings()).singleElement().asString().contains(CI);

        undo(laptop, Undo::last, true);
        assertThat(laptop.has(CI)).isFalse();
        undo(laptop, store -> Undo.named(store, "3"), false);
        assertThat(laptop.read(CI)).contains("From the desktop.");
    }

    @Test
    void anotherDevicesCommitIsTakenBackOnlyByName() throws IOException {
        share(CI, "From the laptop.\n");
        assertThatThrownBy(() -> desktop.with(Undo::last)).hasMessageContaining("nothing of this device's");

        undo(desktop, store -> Undo.named(store, world.remote().head()), false);

        assertThat(desktop.has(CI)).isFalse();
    }

    private static Editor.Applied undo(Device device, Device.Action<Undo> which, boolean force) throws IOException {
        return device.with(store -> {
            Undo undo = which.on(store);
            return new Editor(store, Progress.NONE).apply(() -> undo.plan(store, force), undo.operation());
        });
    }
}
