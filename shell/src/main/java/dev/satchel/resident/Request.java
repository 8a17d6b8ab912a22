package dev.satchel.resident;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.commands.Background;
import dev.satchel.home.Environment;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A command line as the launcher got it. */
record Request(String jar, String terminals, int columns, List<String> arguments, Environment environment) {
    private static final int HEADER = 5;

    /** Fields end in NUL: jar, working directory, terminals, columns, the number of arguments, those, the variables. */
    static Optional<Request> parse(byte[] bytes) {
        List<String> fields = List.of(new String(bytes, UTF_8).split("\0", -1));
        if (fields.size() <= HEADER
                || !fields.get(4).matches("\\d{1,6}")
                || !fields.get(1).startsWith("/")) {
            return Optional.empty();
        }
        int end = HEADER + Integer.parseInt(fields.get(4));
        if (end >= fields.size()) {
            return Optional.empty();
        }
        Map<String, String> variables = new HashMap<>();
        for (String field : fields.subList(end, fields.size())) {
            int sign = field.indexOf('=');
            if (sign > 0) {
                variables.put(field.substring(0, sign), field.substring(sign + 1));
            }
        }
        return Optional.of(new Request(
                fields.get(0),
                fields.get(2),
                fields.get(3).matches("\\d{1,5}") ? Integer.parseInt(fields.get(3)) : 0,
                fields.subList(HEADER, end),
                new Environment(variables, Path.of(fields.get(1)))));
    }

    /** Whether it is work that Satchel itself started, and nobody waits for. */
    boolean isBackground() {
        return List.of("sync", "rebuild")
                        .contains(arguments.stream().findFirst().orElse(""))
                && arguments.contains(Background.MARK.toString());
    }
}
