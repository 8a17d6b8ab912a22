package dev.satchel.app;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.satchel");

    /** From the bottom up: ground, formats, writing, use and set-up. */
    private static final List<String> STORE_LAYERS = List.of(
            "base files text home",
            "crypt memory links settings merge secrets git",
            "store filter gate plan commit",
            "edit usage sync history protect",
            "transfer agents setup doctor");

    private static DescribedPredicate<JavaClass> in(String module) {
        return describe(
                "are in " + module,
                type -> type.getSource()
                        .filter(source -> source.getUri()
                                .toString()
                                .matches(".*(/" + module + "/target/|/satchel-" + module + "-[^/]*\\.jar).*"))
                        .isPresent());
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.satchel.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("store")
                .definedBy(in("store"))
                .layer("rebuild")
                .definedBy(in("rebuild"))
                .layer("features")
                .definedBy(in("connectors").or(in("team")).or(in("synthesis")))
                .layer("shell")
                .definedBy(in("shell"))
                .whereLayer("store")
                .mayNotAccessAnyLayer()
                .whereLayer("rebuild")
                .mayOnlyAccessLayers("store")
                .whereLayer("features")
                .mayOnlyAccessLayers("store", "rebuild")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @Test
    void everyPackageOfTheStoreIsInALayerAndUsesNoHigherOne() {
        List<String> allowed = new ArrayList<>();
        for (String layer : STORE_LAYERS) {
            List<String> packages = Stream.of(layer.split(" ", -1))
                    .map(name -> "dev.satchel." + name)
                    .toList();
            allowed.addAll(packages);
            classes()
                    .that()
                    .resideInAnyPackage(packages.toArray(String[]::new))
                    .should()
                    .onlyDependOnClassesThat(resideInAnyPackage(allowed.toArray(String[]::new))
                            .or(resideOutsideOfPackage("dev.satchel..")))
                    .check(CLASSES);
        }
        classes()
                .that(in("store"))
                .should()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(CLASSES);
    }

    @Test
    void theTimeComesFromTheEnvironmentOrIsAFilesTime() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(FileStat|CarefulWriter|Indexer)(\\$.*)?")
                .should()
                .callMethodWhere(describe(
                        "read the system's clock",
                        call -> call.getTarget()
                                .getFullName()
                                .matches("java\\.time\\.\\w+\\.now\\(.*|.*currentTimeMillis.*")))
                .check(CLASSES);
    }

    @Test
    void theStoreKnowsNeitherSpringNorLucene() {
        noClasses()
                .that(in("store"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "org.apache.lucene..")
                .check(CLASSES);
    }

    @Test
    void onlyTheShellPrints() {
        noClasses()
                .that(not(in("shell")))
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
