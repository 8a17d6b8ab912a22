package dev.satchel.dashboard;

import static java.util.Objects.requireNonNull;

import dev.satchel.dashboard.api.Answer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, from the jar. They hold nothing of the user's. */
final class Assets {
    static final String HTML = "text/html; charset=utf-8";

    private static final Pattern NAME = Pattern.compile("/assets/((?:[a-z]+/)?[a-z-]+\\.(js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript; charset=utf-8", "css", "text/css; charset=utf-8", "svg", "image/svg+xml");
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.esm.min.js";

    private Assets() {}

    static Optional<Answer> find(String path) throws IOException {
        Matcher name = NAME.matcher(path);
        if (!name.matches()) {
            return Optional.empty();
        }
        return read(name.group(1).equals("echarts.js") ? CHARTS : "web/" + name.group(1))
                .map(bytes -> new Answer(200, requireNonNull(TYPES.get(name.group(2))), bytes));
    }

    static Answer page(int status, String name) throws IOException {
        return new Answer(status, HTML, read("web/" + name + ".html").orElseThrow());
    }

    private static Optional<byte[]> read(String resource) throws IOException {
        try (InputStream in = Assets.class.getResourceAsStream(resource)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        }
    }
}
