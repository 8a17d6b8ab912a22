package dev.satchel.service;

import static dev.satchel.service.Xml.element;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.home.Home;
import dev.satchel.plan.Change;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A Windows task. A task cannot set variables, so it runs a script that does. */
record TaskScheduler(Home home) implements ServiceManager {
    private static final String SCRIPT = "service.cmd";
    private static final String DEFINITION = "service.xml";

    @Override
    public String name() {
        return "schtasks";
    }

    @Override
    public Program program() {
        return new Program(home.environment(), "schtasks");
    }

    @Override
    public Steps install(Job job) throws IOException {
        List<Change> files = List.of(
                Steps.file(file(SCRIPT), script(job).getBytes(UTF_8)),
                Steps.file(file(DEFINITION), ("\uFEFF" + definition()).getBytes(UTF_16LE)));
        List<Steps.Step> delete = delete();
        if (files.stream().allMatch(Change::changesNothing) && !delete.isEmpty()) {
            return Steps.none();
        }
        Steps.Step create = program()
                .command("/Create", "/TN", task(), "/XML", file(DEFINITION).toString());
        return new Steps(delete, files, List.of(create, program().command("/Run", "/TN", task())));
    }

    @Override
    public Steps remove() throws IOException {
        return new Steps(
                delete(), List.of(Steps.file(file(SCRIPT), null), Steps.file(file(DEFINITION), null)), List.of());
    }

    /** Nothing if there is no such task. */
    private List<Steps.Step> delete() throws IOException {
        return program().succeeds("/Query", "/TN", task())
                ? List.of(
                        program().command("/End", "/TN", task()).orNothing(),
                        program().command("/Delete", "/TN", task(), "/F"))
                : List.of();
    }

    /** All users' tasks share one list of names. */
    private String task() {
        return "Satchel-" + user();
    }

    private String user() {
        return home.environment().get("USERNAME").orElse(System.getProperty("user.name"));
    }

    private Path file(String name) {
        return home.root().resolve(name);
    }

    private static String script(Job job) {
        List<String> lines = new ArrayList<>(List.of("@echo off", "rem " + Steps.MARK, "chcp 65001 >nul"));
        job.variables()
                .forEach((name, value) -> lines.add("set " + name + "="
                        + value.replace("%", "%%").replaceAll("[\\^&|<>\"]", "^$0")
                        // Windows gives a task the user's own PATH, with its system folders.
                        + (name.equals("PATH") ? ";%PATH%" : "")));
        List<String> words = new ArrayList<>(List.of(job.launcher() + ".cmd"));
        words.addAll(job.serve());
        // Not `call`, which would expand each % a second time.
        lines.add(
                words.stream().map(word -> '"' + word.replace("%", "%%") + '"').collect(Collectors.joining(" "))
                        + " >nul 2>service.log");
        return String.join("\r\n", lines) + "\r\n";
    }

    /** An exit code restarts no task, so the second trigger tries each minute, and is ignored while it runs. */
    private String definition() {
        String domain =
                home.environment().get("USERDOMAIN").map(name -> name + "\\").orElse("");
        String account = element("UserId", domain + user());
        return """
                <?xml version="1.0" encoding="UTF-16"?>
                <Task version="1.2" xmlns="http://schemas.microsoft.com/windows/2004/02/mit/task">
                  <RegistrationInfo>%s</RegistrationInfo>
                  <Triggers>
                    <LogonTrigger>%s</LogonTrigger>
                    <TimeTrigger>
                      <Repetition><Interval>PT1M</Interval></Repetition>
                      <StartBoundary>2020-01-01T00:00:00</StartBoundary>
                    </TimeTrigger>
                  </Triggers>
                  <Principals>
                    <Principal id="User">%s<LogonType>InteractiveToken</LogonType></Principal>
                  </Principals>
                  <Settings>
                    <MultipleInstancesPolicy>IgnoreNew</MultipleInstancesPolicy>
                    <DisallowStartIfOnBatteries>false</DisallowStartIfOnBatteries>
                    <StopIfGoingOnBatteries>false</StopIfGoingOnBatteries>
                    <ExecutionTimeLimit>PT0S</ExecutionTimeLimit>
                  </Settings>
                  <Actions Context="User">
                    <Exec>
                      <Command>conhost.exe</Command>
                      <Arguments>--headless cmd.exe /d /c .\\%s</Arguments>
                      %s
                    </Exec>
                  </Actions>
                </Task>
                """.formatted(
                element("Description", Steps.MARK), account, account, SCRIPT, element("WorkingDirectory", home.root()));
    }
}
