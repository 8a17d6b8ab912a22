package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.crypt.CryptKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Through the launcher, whose JVM derives a key from a passphrase several times as fast as that of the tests. */
class SealedKeyIT extends TwoDevices {
    @Test
    void aSealedKeyOpensOnlyWithItsPassphrase() throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka.\n");
        laptop.ok("sync");
        laptop.run("key", "export", "sealed", "--passphrase").exits(2);
        laptop.variables.put("SATCHEL_PASSPHRASE", "caf\u00e9 au lait");
        String file = world.resolve("store.key").toString();
        laptop.launch("", "key", "export", file).exits(0);
        assertThat(CryptKey.isKeyFile(Files.readAllBytes(Path.of(file)))).isFalse();

        assertThat(desktop().run("key", "import", file).exits(2).err()).contains("SATCHEL_PASSPHRASE");
        desktop().variables.put("SATCHEL_PASSPHRASE", "tea");
        assertThat(desktop().launch("", "key", "import", file).exits(1).err()).contains("passphrase does not open");
        desktop().variables.put("SATCHEL_PASSPHRASE", "cafe\u0301 au lait");
        desktop().launch("", "key", "import", file).exits(0);

        assertThat(desktop().read(DIARY)).isEqualTo("Quokka.\n");
    }
}
