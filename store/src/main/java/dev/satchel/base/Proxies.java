package dev.satchel.base;

import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code HTTPS_PROXY} and {@code NO_PROXY}, which Java does not. A proxy that asks for a password is not served. */
public final class Proxies {
    private static final Pattern ADDRESS =
            Pattern.compile("(?i)(?:http://)?(?:[^/]*@)?([\\w.-]+|\\[[\\p{XDigit}:]+])(?::(\\d{1,5}))?/?");

    private Proxies() {}

    /** The proxy for an address on {@code host}. Only https goes through one, so that it reads nothing. */
    public static Optional<InetSocketAddress> of(Map<String, String> variables, String url, String host) {
        String proxy = variable(variables, "https_proxy");
        boolean exempt = Stream.of(
                        variable(variables, "no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+", -1))
                .map(name -> name.replaceFirst("^\\*?\\.", "").replaceFirst(":\\d+$", ""))
                .anyMatch(name -> name.equals("*") || ("." + host).endsWith("." + name));
        if (proxy.isEmpty() || exempt || !url.startsWith("https:")) {
            return Optional.empty();
        }
        Matcher address = ADDRESS.matcher(proxy);
        int port = address.matches() ? Integer.parseInt(Objects.requireNonNullElse(address.group(2), "80")) : 0;
        if (port < 1 || port > 0xffff) {
            throw SatchelException.failed(
                    "HTTPS_PROXY is not of the form http://HOST:PORT.", "Change it, or add " + host + " to NO_PROXY.");
        }
        return Optional.of(new InetSocketAddress(address.group(1), port));
    }

    private static String variable(Map<String, String> variables, String name) {
        return variables
                .getOrDefault(name, variables.getOrDefault(name.toUpperCase(Locale.ROOT), ""))
                .strip();
    }
}
