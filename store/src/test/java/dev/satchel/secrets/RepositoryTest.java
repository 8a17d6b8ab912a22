package dev.satchel.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A token written out in a test would trip the push protection of every fork. */
class RepositoryTest {
    private static final Set<String> NOT_OURS = Set.of(".git", ".idea", "target", "node_modules");

    @Test
    void holdsNoTokenOrPrivateKey() throws IOException {
        Set<String> formats = RuleReader.builtIn().stream()
                .filter(rule -> rule.isTokenFormat() || rule.judge() == Judge.BLOCK)
                .map(Rule::id)
                .collect(Collectors.toSet());
        List<Path> files = filesUnder(Path.of(".."));
        assertThat(files).anyMatch(file -> file.endsWith("rules.json"));
        for (Path file : files) {
            assertThat(SecretScanner.standard().scan(Files.readAllBytes(file)))
                    .as("%s", file)
                    .noneMatch(secret -> formats.contains(secret.rule()));
        }
    }

    private static List<Path> filesUnder(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                if (Files.isRegularFile(entry)) {
                    files.add(entry);
                } else if (Files.isDirectory(entry)
                        && !Files.isSymbolicLink(entry)
                        && !NOT_OURS.contains(entry.getFileName().toString())) {
                    files.addAll(filesUnder(entry));
                }
            }
        }
        return files;
    }
}
