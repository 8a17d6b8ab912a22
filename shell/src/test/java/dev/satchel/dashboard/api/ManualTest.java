package dev.satchel.dashboard.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `((?:GET|POST) /api/\\S*)` \\|([^|]*)\\|");

    @Test
    void theManualListsEveryRouteWithItsParameters() throws IOException {
        List<String> documented = ROW.matcher(Files.readString(Path.of("../docs/dashboard.md")))
                .results()
                .map(row -> (row.group(1) + " " + row.group(2).replace("`", "").strip()).strip())
                .toList();

        assertThat(documented)
                .containsExactlyElementsOf(Stream.concat(
                                Stream.of("GET " + Api.INDEX, "GET " + Api.STORES),
                                Routes.ALL.stream()
                                        .map(route -> (route.method() + " " + route.path() + " "
                                                        + String.join(" ", route.parameters()))
                                                .strip()))
                        .toList());
    }
}
