package dev.satchel.commands.protect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.crypt.CryptKey;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code key export} and {@code key import}. */
class KeysTest extends TwoDevices {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void keyFileAndCiphertextAreThoseOfGitCrypt() throws IOException {
        byte[] key = HEX.parseHex("0047495443525950544b4559" + "00000002" + "00000000" + "000000010000000400000000"
                + "0000000300000020" + counting(0, 0x20) + "0000000500000040" + counting(0x20, 0x60) + "00000000");
        laptop.ok("key", "import", Files.write(world.resolve("fixed"), key).toString());
        laptop.ok("encrypt", PRIVATE);

        assertThat(Path.of(exportKey())).hasBinaryContent(key);
        laptop.write(DIARY, "hello\n");
        laptop.write(PRIVATE + "/empty.md", "");
        laptop.ok("sync");
        String magic = "00474954435259505400";
        assertThat(desktop().store.resolve(DIARY))
                .hasBinaryContent(HEX.parseHex(magic + "c827d6378aa76de4b0b4dbb395dd628a6155"));
        assertThat(desktop().store.resolve(PRIVATE + "/empty.md"))
                .hasBinaryContent(HEX.parseHex(magic + "5f6a7f22f3a5763ad9408faf"));
    }

    private static String counting(int from, int to) {
        return IntStream.range(from, to).mapToObj("%02x"::formatted).collect(Collectors.joining());
    }

    @Test
    void aKeyIsPrivateOverwritesNothingAndNeverSyncs() throws IOException {
        laptop.run("key", "export", "none").exits(1);
        laptop.ok("encrypt", PRIVATE);
        Path file = Path.of(exportKey());

        assertThat(PrivateFiles.isPrivate(file)).isTrue();
        laptop.run("key", "export", file.toString()).exits(1);
        laptop.run("key", "export", "store/notes/backup").exits(2);
        laptop.write("notes/backup", Files.readAllBytes(file));
        laptop.run("sync").exits(3);
        assertThat(pushed()).doesNotContain("GITCRYPTKEY");
    }

    @Test
    void aWrongOrDamagedKeyIsRefusedAndNotKept() throws IOException {
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka.\n");
        laptop.ok("sync");
        byte[] right = Files.readAllBytes(Path.of(exportKey()));
        for (byte[] bytes : new byte[][] {CryptKey.generate().toKeyFile(), Arrays.copyOf(right, 100), {}}) {
            Files.write(desktop().home.resolve("wrong"), bytes);
            desktop().run("key", "import", "wrong").exits(1);
        }
        desktop().run("key", "import", "store").exits(1);
        desktop().run("key", "import", "missing").exits(1);

        assertThat(desktop().store.resolve(".git/git-crypt/keys/default")).doesNotExist();
    }

    @Test
    void twoDevicesThatEachMadeAKeyAreToldAndEndUpWithOne() throws IOException {
        String other = PRIVATE + "/other.md";
        desktop().ok("encrypt", PRIVATE);
        age(desktop().write(other, "Quokka two.\n"));
        laptop.ok("encrypt", PRIVATE);
        laptop.write(DIARY, "Quokka one.\n");
        laptop.ok("sync");
        assertThat(desktop().ok("sync").err()).contains(DIARY, "Two keys");
        laptop.ok("sync");
        String key = exportKey();
        assertThat(desktop().run("key", "import", key).exits(1).err()).contains("Two keys");

        Files.move(desktop().store.resolve(".git/git-crypt/keys/default"), world.resolve("old.key"));
        desktop().ok("key", "import", key);
        desktop().ok("sync");
        laptop.ok("sync");

        assertThat(desktop().read(DIARY)).isEqualTo("Quokka one.\n");
        assertThat(laptop.read(other)).isEqualTo("Quokka two.\n");
        assertThat(pushed()).doesNotContain("Quokka");
    }
}
