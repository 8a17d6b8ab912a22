package dev.satchel.internal.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.satchel.gate.Gate;
import dev.satchel.home.Home;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import dev.satchel.testing.Tokens;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MaskedTextTest {
    private static final String PASSWORD = Tokens.github(5).substring(4, 20);

    private Gate gate;

    @BeforeEach
    void open(@TempDir Path world) throws IOException {
        try (Store store = new Stores(Home.of(Machine.alone(world).environment())).open(null)) {
            gate = new Gate(store);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void anAgentsEditBetweenTwoSecretsKeepsBoth(String lineEnd) throws IOException {
        String real = String.join(lineEnd, "# CI", Tokens.github(1), "old words", Tokens.github(2), "");
        MaskedText text = new MaskedText(gate, "ci.md", real);

        assertThat(text.shown()).doesNotContain("ghp_");
        assertThat(text.reveal(text.replace("old", "old", "new"))).isEqualTo(real.replace("old", "new"));
    }

    @Test
    void aSecretMayGrowButMayNotLoseTheLabelThatItIsKnownBy() throws IOException {
        MaskedText text = new MaskedText(gate, "db.md", "password: " + PASSWORD + "\n");

        assertThat(text.reveal(text.shown().replace("]", "]7"))).isEqualTo("password: " + PASSWORD + "7\n");
        assertThatThrownBy(() -> text.reveal(text.shown().replace("password: ", "")))
                .hasMessageContaining("would not be recognised");
    }

    @Test
    void aMarkerFromAnotherFileIsRefused() throws IOException {
        MaskedText text = new MaskedText(gate, "a.md", Tokens.github(1) + "\n");
        String pasted = text.shown() + new MaskedText(gate, "b.md", Tokens.github(2)).shown();

        assertThatThrownBy(() -> text.requireKnownMarkers(pasted)).hasMessageContaining("marker was changed");
    }
}
