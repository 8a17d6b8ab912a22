package dev.satchel.store;

import static java.util.Objects.requireNonNull;

import dev.satchel.base.SatchelException;
import dev.satchel.git.RemoteUrls;
import dev.satchel.home.Environment;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;

/** Sees through this device's short names for git hosts: ssh aliases, and git's {@code insteadOf}. It only reads files. */
record RemoteAliases(Environment environment, Config repository) {

    private static final int DEEPEST_INCLUDE = 4;

    /** Where the large hosts answer ssh on port 443. */
    private static final Map<String, String> SECOND_NAMES = Map.of(
            "ssh.github.com", "github.com",
            "altssh.gitlab.com", "gitlab.com",
            "altssh.bitbucket.org", "bitbucket.org");

    /** The {@link RemoteUrls#identity} that other devices know the repository by. */
    String identity(String url) {
        // With a real host, insteadOf leads to a mirror or another protocol, which must not rename the project.
        String full = isAlias(host(RemoteUrls.identity(url))) ? expand(url) : url;
        String identity = RemoteUrls.identity(full);
        boolean ssh = full.contains("://")
                ? full.substring(0, full.indexOf("://")).contains("ssh")
                : !RemoteUrls.isLocalPath(full);
        return ssh ? withRealHost(identity) : identity;
    }

    /** An identity with the host that its first part stands for in ssh. */
    String withRealHost(String identity) {
        String written = host(identity);
        String named = written.isEmpty() ? written : SshConfig.hostName(written, environment);
        String real = SECOND_NAMES.getOrDefault(named, named);
        // An address, or another machine of the same domain, is only this device's way to reach the host.
        String domain = written.substring(written.lastIndexOf('.', written.lastIndexOf('.') - 1) + 1);
        boolean onlyARoute = isAlias(real)
                || isAddress(real)
                || (written.contains(".") && real.endsWith("." + domain) && !written.endsWith("." + real));
        return onlyARoute ? identity : real + identity.substring(written.length());
    }

    /** Whether no name server could know the host: {@code work} or {@code github.com-work}. */
    static boolean isAlias(String host) {
        String last = host.substring(host.lastIndexOf('.') + 1);
        return !host.isEmpty()
                && (last.equals(host) || last.contains("_") || (last.contains("-") && !last.startsWith("xn--")));
    }

    /** Empty for a local path. */
    static String host(String identity) {
        int slash = identity.indexOf('/');
        return slash < 0 ? identity : identity.substring(0, slash);
    }

    private static boolean isAddress(String host) {
        return host.contains(":") || Character.isDigit(host.charAt(host.length() - 1));
    }

    /** As in git, the longest {@code insteadOf} that the address starts with counts. */
    private String expand(String url) {
        List<Config> configs = new ArrayList<>(List.of(repository));
        Optional<String> chosen = environment.get("GIT_CONFIG_GLOBAL");
        String xdg = environment.get("XDG_CONFIG_HOME").orElse("~/.config") + "/git/config";
        for (String file : chosen.map(List::of).orElse(List.of("~/.gitconfig", xdg))) {
            read(environment, file, 0, configs);
        }
        String expanded = url;
        int longest = 0;
        for (Config config : configs) {
            for (String base : config.getSubsections("url")) {
                for (String start : config.getStringList("url", base, "insteadOf")) {
                    if (start != null && start.length() > longest && url.startsWith(start)) {
                        longest = start.length();
                        expanded = base + url.substring(longest);
                    }
                }
            }
        }
        return RemoteUrls.isLocalPath(expanded) || expanded.startsWith("file:") ? url : expanded;
    }

    /** Follows {@code includeIf} whatever its condition: a remote that uses a short name works only where that is defined. */
    private static void read(Environment beside, String name, int depth, List<Config> configs) {
        try {
            Path file = beside.path(name);
            if (depth > DEEPEST_INCLUDE || !Files.isRegularFile(file)) {
                return;
            }
            Config config = new Config();
            config.fromText(Text.decode(Files.readAllBytes(file)).content());
            configs.add(config);
            List<String> included = new ArrayList<>(Arrays.asList(config.getStringList("include", null, "path")));
            for (String condition : config.getSubsections("includeIf")) {
                included.addAll(Arrays.asList(config.getStringList("includeIf", condition, "path")));
            }
            included.removeIf(Objects::isNull);
            included.forEach(path -> read(beside.in(requireNonNull(file.getParent())), path, depth + 1, configs));
        } catch (IOException | ConfigInvalidException | SatchelException unreadable) {
            // The project then goes by its remote as it is written.
        }
    }
}
