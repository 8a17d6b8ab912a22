package dev.satchel.team.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.git.RemoteUrls;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;

/** The files of CI jobs, from {@code store-template/}. */
public final class JobFiles {
    private static final String TEMPLATES = "/dev/satchel/store-template/";

    private JobFiles() {}

    /** Refuses an address of Satchel that a shell script could not hold, or that others must not read. */
    public static void requirePlainSource(String source) {
        if (!source.matches("([\\p{L}\\p{N}/][\\p{L}\\p{N}_.:/@#~+=?&% -]*)?")
                || !RemoteUrls.withoutCredentials(source).equals(source)
                || !SecretScanner.standard().scan(source).isEmpty()) {
            throw SatchelException.usage(
                    "--from must be the plain address of Satchel's git repository or package.",
                    "If it needs credentials, leave it out and put it in the CI variable SATCHEL_SOURCE.");
        }
    }

    /** A template with each key of {@code values} replaced. */
    public static byte[] template(String name, Map<String, String> values) throws IOException {
        try (InputStream in = requireNonNull(TeamInit.class.getResourceAsStream(TEMPLATES + name))) {
            String text = Text.decode(in.readAllBytes()).normalized();
            for (Map.Entry<String, String> value : values.entrySet()) {
                text = text.replace(value.getKey(), value.getValue());
            }
            return text.getBytes(UTF_8);
        }
    }
}
