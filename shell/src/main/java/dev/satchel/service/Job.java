package dev.satchel.service;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import dev.satchel.internal.agents.KnownAgent;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the system is to run.
 *
 * @param stores the folders of the stores to keep; empty if {@code serve} is to keep all
 * @param minutes between two syncs, for a manager that only schedules
 */
record Job(Path launcher, Map<String, String> variables, List<Path> stores, int minutes) {
    /** They say where Satchel's, git's and the agents' files are. Nothing that may hold a secret is carried. */
    private static final List<String> FOLDERS = Stream.concat(
                    Stream.of(
                            "HOME", "SATCHEL_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "JAVA_HOME"),
                    KnownAgent.folderVariables().stream())
            .toList();

    /** The launcher needs Maven when the sources have changed, and git needs ssh. */
    private static final List<String> PROGRAMS = List.of("git", "ssh", "java", "mvn");

    Job {
        List<Object> texts = new ArrayList<>(variables.values());
        texts.add(launcher);
        texts.addAll(stores);
        for (Object text : texts) {
            if (text.toString().chars().anyMatch(Character::isISOControl)) {
                throw SatchelException.failed(
                        "`" + text + "` holds a control character, which a service's definition cannot.",
                        "Rename that folder, or change that variable.");
            }
        }
    }

    static Job of(Environment environment, List<Path> stores, int minutes, @Nullable Path sshAgent) {
        Path launcher = environment
                .launcher()
                .orElseThrow(() -> SatchelException.failed(
                        "Satchel was not started by its launcher, so it does not know where that is.",
                        "Run `./satchel service install`."));
        Map<String, String> variables = new TreeMap<>();
        variables.put("JAVA_HOME", System.getProperty("java.home"));
        for (String name : FOLDERS) {
            environment.get(name).map(environment::path).ifPresent(folder -> variables.put(name, folder.toString()));
        }
        for (String name : List.of("SATCHEL_DEVICE", "SATCHEL_JAVA_OPTS")) {
            environment.get(name).ifPresent(value -> variables.put(name, value));
        }
        variables.put("PATH", path(environment));
        if (sshAgent != null) {
            variables.put("SSH_AUTH_SOCK", sshAgent.toString());
        }
        return new Job(launcher, variables, stores, minutes);
    }

    /** The launcher's arguments for the resident process. */
    List<String> serve() {
        return stores.isEmpty()
                ? List.of("serve")
                : List.of("serve", "--store", stores.get(0).toString());
    }

    /** The same as a whole command. Systemd refuses a program whose own path has a quote or a backslash. */
    List<String> serveThroughShell() {
        return Stream.concat(Stream.of("/bin/sh", launcher.toString()), serve().stream())
                .toList();
    }

    /** Only the folders that matter: a shell's whole PATH differs from one project to the next. */
    private static String path(Environment environment) {
        Set<String> folders = new LinkedHashSet<>();
        for (String name : PROGRAMS) {
            new Program(environment, name).find().ifPresent(file -> folders.add(String.valueOf(file.getParent())));
        }
        if (!PathRules.WINDOWS) {
            folders.addAll(List.of("/usr/local/bin", "/usr/bin", "/bin"));
        }
        return String.join(File.pathSeparator, folders);
    }
}
