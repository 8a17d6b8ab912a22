package dev.satchel.resident;

import dev.satchel.commands.Background;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Opens a page in the user's browser. */
final class Browser {
    private Browser() {}

    /** Says whether a program was started. {@code BROWSER} names one; else the system chooses. */
    static boolean open(String url, Environment environment) {
        List<String> command =
                new ArrayList<>(environment.get("BROWSER").map(List::of).orElseGet(() -> opener(environment)));
        if (command.isEmpty()) {
            return false;
        }
        command.add(url);
        return Background.launch(environment, command);
    }

    /** None where there is no screen, as over ssh: xdg-open would start a text browser that nobody sees. */
    private static List<String> opener(Environment environment) {
        if (PathRules.WINDOWS) {
            return List.of("rundll32", "url.dll,FileProtocolHandler");
        } else if (System.getProperty("os.name", "").startsWith("Mac")) {
            return List.of("open");
        }
        return Stream.of("DISPLAY", "WAYLAND_DISPLAY", "WSL_DISTRO_NAME")
                        .anyMatch(name -> environment.get(name).isPresent())
                ? List.of("xdg-open")
                : List.of();
    }
}
