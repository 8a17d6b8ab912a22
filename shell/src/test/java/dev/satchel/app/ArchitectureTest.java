package dev.satchel.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.satchel");

    private static DescribedPredicate<JavaClass> in(String module) {
        return DescribedPredicate.describe(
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
        noClasses()
                .that(in("store"))
                .should()
                .dependOnClassesThat(in("rebuild").or(in("shell")))
                .check(CLASSES);
        noClasses()
                .that(in("rebuild"))
                .should()
                .dependOnClassesThat(in("shell"))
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
                .that(in("store").or(in("rebuild")))
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
