package dev.satchel.gate;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.satchel.crypt.CryptKey;
import dev.satchel.crypt.SealedKey;
import dev.satchel.files.ConflictCopy;
import dev.satchel.files.PathRules;
import dev.satchel.memory.Layout;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Files that hold credentials or live databases by their very name. No setting lets them through. */
public final class NeverSynced {
    private static final Pattern NAME =
            Pattern.compile("\\.env(rc|[.-].*)?|.*\\.env|\\.?credentials(\\..*)?|(auth(-profiles)?|oauth_creds)\\.json"
                    + "|\\.claude\\.json.*|[._]netrc|\\.(npmrc|pypirc|pgpass|git-credentials)|age-identity\\.txt"
                    + "|id_(rsa|dsa|ecdsa|ed25519)(?!.*\\.pub$).*|.*\\.(key|pem|p12|pfx|jks|keystore|ppk|kdbx)"
                    + "|.*\\.(db|db3|sqlite3?|duckdb)(-wal|-shm|-journal)?");
    private static final Set<String> FOLDERS = Set.of("vectordb", ".ssh", ".gnupg", ".aws");
    private static final byte[] SQLITE = "SQLite format 3\0".getBytes(US_ASCII);

    private NeverSynced() {}

    public static boolean byName(String path) {
        String lower = path.toLowerCase(Locale.ROOT);
        for (String folder : PathRules.parent(lower).split("/", -1)) {
            if (FOLDERS.contains(folder) && !Layout.isMemory(path)) {
                return true;
            }
        }
        String name = PathRules.fileName(ConflictCopy.originalOf(lower).orElse(lower));
        // A memory may well be about credentials; its text is scanned like any other.
        return !PathRules.isMarkdown(lower) && NAME.matcher(name).matches();
    }

    static boolean byContent(byte[] bytes) {
        return CryptKey.isKeyFile(bytes)
                || SealedKey.isSealed(bytes)
                || (bytes.length > SQLITE.length && Arrays.equals(bytes, 0, SQLITE.length, SQLITE, 0, SQLITE.length));
    }
}
