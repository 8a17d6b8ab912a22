package dev.satchel.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.testing.Needs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;

/** OpenSSH's server on loopback, which lets the present user in with one key. */
final class SshServer implements AutoCloseable {
    private final Path directory;
    private final int port;
    private final Process process;

    SshServer(Path directory) throws IOException {
        Path sshd = Needs.program("sshd");
        this.directory = Files.createDirectories(directory);
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Path host = newKey("host", "");
        Files.writeString(knownHosts(), "[127.0.0.1]:" + port + " " + Files.readString(Path.of(host + ".pub")));
        Path config = Files.writeString(
                directory.resolve("sshd_config"), """
                ListenAddress 127.0.0.1:%d
                HostKey "%s"
                AuthorizedKeysFile "%s.pub"
                SetEnv "HOME=%s"
                PidFile none
                StrictModes no
                PermitUserRC no
                PasswordAuthentication no
                KbdInteractiveAuthentication no
                """.formatted(port, host, newKey("user", ""), directory));
        if (System.getProperty("user.name").equals("root")) {
            // Run as root, sshd insists on this empty folder, which its service would otherwise make.
            Files.createDirectories(Path.of("/run/sshd"));
        }
        process = new ProcessBuilder(sshd.toString(), "-D", "-e", "-f", config.toString()).start();
        String said = new BufferedReader(new InputStreamReader(process.getErrorStream(), UTF_8)).readLine();
        boolean listening = String.valueOf(said).contains("listening");
        if (!listening) {
            close();
        }
        Needs.that(listening, "sshd does not start here: " + said);
    }

    Path userKey() {
        return directory.resolve("user");
    }

    Path knownHosts() {
        return directory.resolve("known_hosts");
    }

    Path newKey(String name, String passphrase) throws IOException {
        Path key = directory.resolve(name);
        String keygen = Needs.program("ssh-keygen").toString();
        new ProcessBuilder(keygen, "-q", "-t", "ed25519", "-a", "1", "-N", passphrase, "-f", key.toString())
                .start()
                .onExit()
                .join();
        return key;
    }

    /** Writes an ssh config in which the host {@code memory} is this server. */
    Path clientConfig(Path key, Path knownHosts) throws IOException {
        return Files.writeString(directory.resolve("config"), """
                Host memory
                  HostName 127.0.0.1
                  Port %d
                  IdentityFile "%s"
                  UserKnownHostsFile "%s"
                  GlobalKnownHostsFile none
                  KexAlgorithms curve25519-sha256
                """.formatted(port, key, knownHosts));
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
