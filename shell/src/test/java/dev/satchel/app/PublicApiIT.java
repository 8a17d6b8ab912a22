package dev.satchel.app;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares all jars together with the last release's, so a class may change its jar but not its signatures. */
class PublicApiIT {
    /** From {@code released/MakeApi.java}, at 76d8a93. */
    private static final Path RELEASED = Path.of("src/test/resources/released/0.2.0-api.jar");

    private static final Path PROGRAM = Path.of("target/satchel.jar");

    @Test
    void everyProgramForTheLastReleaseStillCompilesAndLinks() throws IOException {
        List<JApiClass> broken = broken(jars().filter(PublicApiIT::isOurs));

        Options report = Options.newDefault();
        report.setOutputOnlyModifications(true);
        assertThat(new StdoutOutputGenerator(report, broken).generate()).contains("No changes.");
    }

    @Test
    void aMissingModuleIsABreak() throws IOException {
        assertThat(broken(jars().filter(jar -> isOurs(jar) && !jar.toString().contains("synthesis"))))
                .extracting(JApiClass::getFullyQualifiedName)
                .contains("dev.satchel.distill.Distiller");
    }

    private static List<JApiClass> broken(Stream<Path> today) throws IOException {
        Options options = Options.newDefault();
        options.addIncludeFromArgument(Optional.of("dev.satchel"), false);
        options.addExcludeFromArgument(Optional.of("dev.satchel.internal"), false);
        JarArchiveComparatorOptions comparison = JarArchiveComparatorOptions.of(options);
        jars().forEach(jar -> comparison.getClassPathEntries().add(jar.toString()));
        return new ArrayList<>(new JarArchiveComparator(comparison)
                        .compare(
                                List.of(new JApiCmpArchive(RELEASED.toFile(), "released")),
                                today.map(jar -> new JApiCmpArchive(jar.toFile(), "today"))
                                        .toList())
                        .stream()
                        .filter(type -> !type.isBinaryCompatible() || !type.isSourceCompatible())
                        .toList());
    }

    /** By the manifest, since an earlier build may have left other jars in the folder. */
    private static Stream<Path> jars() throws IOException {
        try (JarFile jar = new JarFile(PROGRAM.toFile())) {
            String libraries = jar.getManifest().getMainAttributes().getValue("Class-Path");
            return Stream.concat(
                            Stream.of(PROGRAM),
                            Stream.of(libraries.split(" ", -1)).map(PROGRAM::resolveSibling))
                    .filter(Files::exists);
        }
    }

    private static boolean isOurs(Path jar) {
        return jar.getFileName().toString().startsWith("satchel");
    }
}
