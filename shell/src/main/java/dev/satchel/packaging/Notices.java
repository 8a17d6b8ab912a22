package dev.satchel.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Every library with its licence, as Maven lists them, then each licence and notice that their jars carry, once. */
final class Notices {
    private static final Pattern LEGAL =
            Pattern.compile("(?i)(^|/)(about\\.html|[^/]*(licen[cs]e|notice)[^/.]*(\\.(txt|md|zentus))?)$");

    private Notices() {}

    static String text(Path repository) throws IOException {
        StringBuilder all = new StringBuilder("Satchel is distributed with these libraries.\n");
        all.append(Files.readString(repository.resolve("shell/target/libraries.txt")));
        all.append('\n').append(Files.readString(repository.resolve("shell/src/package/notices.txt")));
        textsAndTheirJars()
                .forEach((text, jars) -> all.append("\n" + "=".repeat(100) + "\nFrom ")
                        .append(String.join(", ", jars))
                        .append("\n\n" + text + "\n"));
        return all.toString();
    }

    private static Map<String, Set<String>> textsAndTheirJars() throws IOException {
        Map<String, Set<String>> texts = new LinkedHashMap<>();
        // Maven runs this with the program's own libraries, those that end up inside its jar included.
        for (URL url : ((URLClassLoader) Notices.class.getClassLoader()).getURLs()) {
            Path jar = Path.of(URI.create(url.toString()));
            if (Files.isRegularFile(jar)) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    for (ZipEntry entry : zip.stream()
                            .filter(e -> LEGAL.matcher(e.getName()).find())
                            .toList()) {
                        texts.computeIfAbsent(read(zip, entry), text -> new TreeSet<>())
                                .add(jar.getFileName().toString());
                    }
                }
            }
        }
        return texts;
    }

    private static String read(ZipFile zip, ZipEntry entry) throws IOException {
        String text = new String(zip.getInputStream(entry).readAllBytes(), UTF_8).replace("\r", "");
        return (entry.getName().endsWith(".html") ? text.replaceAll("(?s)<head>.*</head>|<[^>]*>", "") : text).strip();
    }
}
