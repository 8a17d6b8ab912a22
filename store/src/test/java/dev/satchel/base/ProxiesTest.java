package dev.satchel.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Only chooses; nothing is contacted. */
class ProxiesTest {
    private static Optional<InetSocketAddress> proxy(String scheme, String proxy, String exempt) {
        return Proxies.of(
                Map.of("HTTPS_PROXY", proxy, "no_proxy", exempt), scheme + "://api.example.com/v1", "api.example.com");
    }

    @Test
    void httpsGoesThroughTheProxyUnlessItsHostIsExempt() {
        assertThat(proxy("https", "http://127.0.0.1:63128/", "ample.com,"))
                .contains(new InetSocketAddress(InetAddress.getLoopbackAddress(), 63128));
        assertThat(proxy("https", "127.0.0.1:3128", "other, .Example.com")).isEmpty();
        assertThat(proxy("http", "127.0.0.1:3128", "")).isEmpty();
        assertThatThrownBy(() -> proxy("https", "socks5://127.0.0.1:1080", "")).hasMessageContaining("HTTPS_PROXY");
    }
}
