package dev.satchel.service;

import static dev.satchel.service.Xml.element;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.home.Home;
import dev.satchel.plan.Change;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** A launch agent in the user's login session, where the keychain is open. */
record Launchd(Home home) implements ServiceManager {
    private static final String LABEL = "dev.satchel.serve";

    @Override
    public String name() {
        return "launchd";
    }

    @Override
    public Program program() {
        return new Program(home.environment(), "launchctl");
    }

    @Override
    public Steps install(Job job) throws IOException {
        Change agent = Steps.file(file(), propertyList(job).getBytes(UTF_8));
        List<Steps.Step> unload = unload();
        if (agent.changesNothing() && !unload.isEmpty()) {
            return Steps.none();
        }
        return new Steps(unload, List.of(agent), List.of(program().command("bootstrap", domain(), file().toString())));
    }

    @Override
    public Steps remove() throws IOException {
        return new Steps(unload(), List.of(Steps.file(file(), null)), List.of());
    }

    /** Nothing if it is not loaded. */
    private List<Steps.Step> unload() throws IOException {
        String service = domain() + "/" + LABEL;
        return program().succeeds("print", service) ? List.of(program().command("bootout", service)) : List.of();
    }

    private String domain() throws IOException {
        return "gui/" + Files.getAttribute(home.environment().userHome(), "unix:uid");
    }

    private Path file() {
        return home.environment().path("~/Library/LaunchAgents/" + LABEL + ".plist");
    }

    private String propertyList(Job job) {
        String arguments = job.serveThroughShell().stream()
                .map(word -> "    " + element("string", word))
                .collect(Collectors.joining("\n"));
        String variables = job.variables().entrySet().stream()
                .map(variable -> "    " + element("key", variable.getKey()) + element("string", variable.getValue()))
                .collect(Collectors.joining("\n"));
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <!-- %s -->
                <plist version="1.0">
                <dict>
                  <key>Label</key><string>%s</string>
                  <key>ProgramArguments</key>
                  <array>
                %s
                  </array>
                  <key>EnvironmentVariables</key>
                  <dict>
                %s
                  </dict>
                  <key>RunAtLoad</key><true/>
                  <key>KeepAlive</key><dict><key>SuccessfulExit</key><false/></dict>
                  <key>ThrottleInterval</key><integer>15</integer>
                  <key>StandardErrorPath</key>%s
                </dict>
                </plist>
                """.formatted(
                        Steps.MARK,
                        LABEL,
                        arguments,
                        variables,
                        element("string", home.root().resolve("service.log")));
    }
}
