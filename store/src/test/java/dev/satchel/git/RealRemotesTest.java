package dev.satchel.git;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.files.PrivateFiles;
import dev.satchel.git.RemoteFailure.Reason;
import dev.satchel.setup.Init;
import dev.satchel.sync.SyncOutcome;
import dev.satchel.testing.Device;
import dev.satchel.testing.Needs;
import dev.satchel.testing.TwoDevices;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where {@code git fetch} works, a sync works; where it does not, the sync says why and asks nothing. */
class RealRemotesTest extends TwoDevices {
    @Test
    void httpsWorksThroughACredentialHelperAndEachFailureIsToldApart() throws Exception {
        Path certificate = world.directory().resolve("server.pem");
        try (HttpGitServer server = HttpGitServer.secure(world, certificate)) {
            laptop.useRemote(server.address() + "/remote.git");
            assertThat(failure().reason()).isEqualTo(Reason.UNTRUSTED_HOST);

            configure(laptop, "http.sslCAInfo", certificate.toString());
            assertThat(failure().reason()).isEqualTo(Reason.CREDENTIALS);
            signIn(laptop, "wrong");
            assertThat(failure().reason()).isEqualTo(Reason.CREDENTIALS);
            signIn(laptop, HttpGitServer.PASSWORD);
            assertSends();

            laptop.useRemote(server.address() + "/authentication-certificates.git");
            assertThat(failure().message()).contains("no such repository");
        }
        assertThat(failure().reason()).isEqualTo(Reason.UNREACHABLE);
    }

    @Test
    void aCloneGoesThroughInsteadOfAndAProxy() throws IOException {
        try (HttpGitServer proxy = HttpGitServer.plain(world);
                ServerSocket silent = silentServer()) {
            Device phone = world.device("phone");
            configure(phone, "url.http://127.0.0.1:" + silent.getLocalPort() + "/.insteadOf", "home:");
            configure(phone, "http.proxy", proxy.address());
            signIn(phone, HttpGitServer.PASSWORD);

            assertThat(phone.init("home:remote.git").kind()).isEqualTo(Init.Kind.CLONED);
            assertThat(world.remote().paths()).contains("devices/phone.json");
        }
    }

    @Test
    void aPasswordInTheAddressIsNeverShown() throws IOException {
        try (HttpGitServer server = HttpGitServer.plain(world)) {
            laptop.useRemote(server.address().replace("://", "://pat:hunter2@") + "/remote.git");

            assertThat(failure().reason()).isEqualTo(Reason.CREDENTIALS);
            assertThat(laptop.status().toString()).contains("remote.git").doesNotContain("hunter2");
        }
    }

    @Test
    void sshWorksThroughItsConfigAndEachFailureIsToldApart() throws IOException {
        try (SshServer server = new SshServer(world.directory().resolve("ssh"))) {
            useSsh(server.clientConfig(server.userKey(), world.directory().resolve("no hosts known")));
            assertThat(failure().reason()).isEqualTo(Reason.UNTRUSTED_HOST);

            server.clientConfig(server.newKey("stranger", ""), server.knownHosts());
            assertThat(failure().reason()).isEqualTo(Reason.CREDENTIALS);

            server.clientConfig(server.userKey(), server.knownHosts());
            assertSends();
        }
        assertThat(failure().reason()).isEqualTo(Reason.UNREACHABLE);
    }

    @Test
    void aKeyWithAPassphraseAsksNothingAndWorksFromTheAgent() throws IOException {
        Path socket = world.directory().resolve("agent");
        Process agent =
                new ProcessBuilder(Needs.program("ssh-agent").toString(), "-D", "-a", socket.toString()).start();
        try (SshServer server = new SshServer(world.directory().resolve("ssh"))) {
            assertThat(agent.getInputStream().read()).isPositive();
            laptop.set("SSH_AUTH_SOCK", socket.toString());
            Path key = server.userKey();
            Path locked = Files.copy(key, key.resolveSibling("locked"));
            run("ssh-keygen", "-p", "-a", "1", "-P", "", "-N", "long passphrase", "-f", locked.toString());
            useSsh(server.clientConfig(locked, server.knownHosts()));
            assertThat(failure().reason()).isEqualTo(Reason.CREDENTIALS);

            run("ssh-add", key.toString());
            assertSends();
        } finally {
            agent.destroy();
            agent.onExit().join();
        }
    }

    @Test
    void aServerThatAcceptsAndNeverAnswersIsGivenUpAndLeavesNoProcess() throws IOException {
        try (ServerSocket silent = silentServer()) {
            laptop.set("SATCHEL_SYNC_TIMEOUT", "1").write("notes/late.md", "Waits.\n");
            laptop.useRemote("http://127.0.0.1:" + silent.getLocalPort() + "/remote.git");

            RemoteFailure failure = failure();

            assertThat(failure.reason()).isEqualTo(Reason.UNREACHABLE);
            assertThat(failure.message()).contains("did not answer");
            assertThat(laptop.git().paths()).contains("notes/late.md");
            silent.setSoTimeout(20_000);
            try (var connection = silent.accept()) {
                // This returns only once the other end has gone.
                connection.setSoTimeout(20_000);
                assertThat(connection.getInputStream().readAllBytes()).isNotEmpty();
            }
        }
    }

    @Test
    void aRefusalIsReportedInTheServersWordsWithoutItsControlCharacters() throws IOException {
        world.remote().write("hooks/pre-receive", "#!/bin/sh\nprintf '\\033]0;x\\007branch is protected\\n'\nexit 1\n");
        PrivateFiles.restrictExecutable(world.remote().directory().resolve("hooks/pre-receive"));
        laptop.write("notes/late.md", "Waits.\n");

        RemoteFailure failure = failure();

        assertThat(failure.reason()).isEqualTo(Reason.REFUSED);
        assertThat(failure.message()).contains("branch is protected").doesNotContain("\033");
    }

    private void assertSends() throws IOException {
        String path = "notes/sent.md";
        assertThat(laptop.write(path, "Text.\n").sync().outcome()).isEqualTo(new SyncOutcome.Synced());
        assertThat(world.remote().paths()).contains(path);
    }

    private RemoteFailure failure() throws IOException {
        return ((SyncOutcome.Failed) laptop.sync().outcome()).failure();
    }

    /** Ssh looks for its config in the account's home, whatever {@code HOME} says, so it has to be named. */
    private void useSsh(Path config) throws IOException {
        configure(laptop, "core.sshCommand", "ssh -F '" + config + "'");
        laptop.useRemote("memory:" + world.url());
    }

    private void run(String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(List.of(command));
        builder.environment().putAll(laptop.git().variables());
        assertThat(builder.start().onExit().join().exitValue()).isZero();
    }

    private static void signIn(Device device, String password) throws IOException {
        configure(
                device,
                "credential.helper",
                "!f() { echo username=" + HttpGitServer.USER + "; echo password=" + password + "; }; f");
    }

    private static void configure(Device device, String key, String value) throws IOException {
        device.gitIn(device.userHome()).run("config", "--global", key, value);
    }

    /** The system accepts connections for it, and nobody reads them. */
    private static ServerSocket silentServer() throws IOException {
        return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    }
}
