package dev.satchel.team.hosts;

import dev.satchel.base.Progress;
import dev.satchel.git.GitProgram;
import dev.satchel.home.Environment;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Lets a host's API be trusted by the certificates that the user has given git for it, as well as by Java's. */
final class GitCertificates {
    private GitCertificates() {}

    /** Empty if git has no file of certificates for this address, or none that can be read. */
    static Optional<SSLContext> trusting(URI api, Environment environment, Duration timeout) {
        if (!api.getScheme().equals("https")) {
            return Optional.empty();
        }
        String file = environment
                .get("GIT_SSL_CAINFO")
                .orElseGet(() -> new GitProgram(environment, environment.userHome(), timeout)
                        .run(
                                Progress.NONE,
                                Map.of(),
                                "config",
                                "--type=path",
                                "--get-urlmatch",
                                "http.sslCAInfo",
                                api.toString())
                        .out()
                        .strip());
        try {
            return file.isEmpty() ? Optional.empty() : Optional.of(context(environment.path(file)));
        } catch (IOException | GeneralSecurityException e) {
            // If the host needs it, the request fails with a message about its certificate.
            return Optional.empty();
        }
    }

    private static SSLContext context(Path file) throws IOException, GeneralSecurityException {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init((KeyStore) null);
        List<Certificate> trusted =
                new ArrayList<>(List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers()));
        try (InputStream in = Files.newInputStream(file)) {
            trusted.addAll(CertificateFactory.getInstance("X.509").generateCertificates(in));
        }
        KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
        store.load(null, null);
        for (Certificate certificate : trusted) {
            store.setCertificateEntry(String.valueOf(store.size()), certificate);
        }
        factory.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, factory.getTrustManagers(), null);
        return context;
    }
}
