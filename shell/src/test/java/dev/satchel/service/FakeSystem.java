package dev.satchel.service;

import dev.satchel.files.PrivateFiles;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A machine whose PATH has nothing but stand-ins, so that no test reaches a real manager. They keep their state in
 * files under the home folder, whose name needs every kind of quoting.
 */
final class FakeSystem {
    static final String NAME = "Zoë's \"100%\" $HOME & \\\\%n";

    final Machine machine;
    final Path bin;
    final Path launcher;

    FakeSystem(Path world) throws IOException {
        machine = new Machine(world, NAME);
        machine.variables.put("SATCHEL_DEVICE", "laptop");
        bin = Files.createDirectories(world.resolve("bin"));
        machine.variables.put("PATH", bin.toString());
        machine.ok("init", machine.store.toString());
        launcher = script(machine.home.resolve("launcher"), "printf '%s\\n' \"$@\" \"$SATCHEL_HOME\" >\"$HOME/ran\"");
        machine.variables.put("SATCHEL_LAUNCHER", launcher.toString());
    }

    FakeSystem withSystemd() throws IOException {
        return with("systemctl", """
                case $2 in
                  show-environment) [ ! -f no-bus ] ;;
                  is-active) [ -s active ] ;;
                  is-enabled) [ -s enabled ] ;;
                  stop) log "$@"; : >active ;;
                  disable) log "$@"; : >active; : >enabled ;;
                  enable) log "$@"; echo y >active; echo y >enabled ;;
                  *) log "$@" ;;
                esac""");
    }

    FakeSystem withLaunchd() throws IOException {
        return with("launchctl", """
                case $1 in
                  print) [ -s loaded ] ;;
                  bootstrap) log "$1"; [ -f "$3" ] && [ ! -s loaded ] && echo y >loaded ;;
                  bootout) log "$1"; : >loaded ;;
                esac""");
    }

    FakeSystem withTaskScheduler() throws IOException {
        return with("schtasks", """
                case $1 in
                  /Query) [ -s task ] ;;
                  /Create) log "$1"; [ -f "$5" ] && [ ! -s task ] && echo y >task ;;
                  /Delete) log "$1"; : >task ;;
                  /End) log "$1"; exit 1 ;;
                  /Run) log "$1" ;;
                esac""");
    }

    FakeSystem withCron() throws IOException {
        return with("crontab", """
                [ -f denied ] && echo 'crontab: permission denied' >&2 && exit 1
                case $1 in
                  -l) [ -f crontab ] || { echo 'no crontab for zoe' >&2; exit 1; }; /bin/cat crontab ;;
                  -) log "$@"; /bin/cat >crontab ;;
                esac""");
    }

    FakeSystem with(String program, String body) throws IOException {
        script(bin.resolve(program), """
                cd "$HOME" || exit
                log() { [ -f broken ] && echo 'It is broken.' >&2 && exit 1; echo "$*" >>calls; }
                """ + body);
        return this;
    }

    Path file(String path) {
        return machine.home.resolve(path);
    }

    /** What changed a manager's state since this was last asked. */
    List<String> calls() throws IOException {
        Path file = file("calls");
        List<String> calls = Files.exists(file) ? Files.readAllLines(file) : List.of();
        Files.deleteIfExists(file);
        return calls;
    }

    private static Path script(Path file, String body) throws IOException {
        PrivateFiles.restrictExecutable(Files.writeString(file, "#!/bin/sh\n" + body + "\n"));
        return file;
    }
}
