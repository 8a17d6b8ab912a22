package dev.satchel.app;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Dispatcher;
import dev.satchel.command.Option;
import dev.satchel.command.Reply;
import dev.satchel.command.Session;
import dev.satchel.commands.Background;
import dev.satchel.commands.Plans;
import dev.satchel.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.satchel");

    private static final String OPERATIONS = "dev.satchel.internal.operations";

    /** From the bottom up: ground, formats, writing, use and set-up. */
    private static final List<String> STORE_LAYERS = List.of(
            "base files text home internal.io internal.agents",
            "crypt memory links settings merge secrets git internal.push",
            "store filter internal.privacy gate plan commit",
            "internal.scope edit usage sync history protect",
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
        slices().matching("dev.satchel.(**)")
                .should()
                .beFreeOfCycles()
                // These are kept for programs written against a release, and only pass their calls on.
                .ignoreDependency(annotatedWith(Deprecated.class), alwaysTrue())
                .check(CLASSES);
    }

    @Test
    void onlyOperationsSyncWriteSearchAndBrief() {
        noClasses()
                .that(in("shell"))
                .and()
                .resideOutsideOfPackages(OPERATIONS, "dev.satchel.round")
                .should()
                .accessTargetWhere(calls(
                        "sync.Sync.run",
                        "sync.QuickSync.remember",
                        "round.LinkedSync.\\w+",
                        "round.Round.\\w+",
                        "protect.PushGuard.install",
                        "briefing.Briefing.of",
                        "search.SearchIndex.(search|nearDuplicates|alike)",
                        "relevance.Relevance.find(Here)?",
                        "edit.NewMemory.plan",
                        "edit.Revision.applyTo",
                        "edit.Moves.(toTier|rename)",
                        "store.Store.state",
                        "commit.Committer.<init>",
                        "plan.Transaction.begin"))
                .check(CLASSES);
        noClasses()
                .that(in("shell"))
                .and()
                .resideOutsideOfPackage(OPERATIONS)
                .and()
                .doNotBelongToAnyOf(Plans.class)
                .should()
                .accessTargetWhere(calls("commit.Editor.apply"))
                .check(CLASSES);
    }

    @Test
    void operationsNeitherParseNorPrint() {
        noClasses()
                .that()
                .resideInAPackage(OPERATIONS)
                .should()
                .dependOnClassesThat(belongToAnyOf(Call.class, Reply.class, Session.class, Option.class)
                        .or(resideInAnyPackage("dev.satchel.console")))
                .check(CLASSES);
    }

    @Test
    void theDashboardRunsNoCommand() {
        noClasses()
                .that()
                .resideInAPackage("dev.satchel.dashboard..")
                .and()
                .haveNameNotMatching(".*\\.Host(Backend.*)?")
                .should()
                .dependOnClassesThat(assignableTo(Action.class)
                        .or(belongToAnyOf(Dispatcher.class))
                        .or(resideInAnyPackage("dev.satchel.commands.*")))
                .check(CLASSES);
    }

    @Test
    void onlyLinesFromOutsideAreDispatchedAndOnlyOneClassStartsSatchel() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.satchel.app", "dev.satchel.repl")
                .and()
                .doNotHaveSimpleName("CallServer")
                .should()
                .accessTargetWhere(calls("command.Dispatcher.run", "app.Main.run")
                        .and(describe(
                                "are not the build's",
                                call -> !call.getOriginOwner().getPackageName().endsWith("packaging"))))
                .check(CLASSES);
        noClasses()
                .that()
                .doNotHaveSimpleName("ProcessWorker")
                .should()
                .callMethod(Background.class, "start", Store.class, String[].class)
                .check(CLASSES);
    }

    /** Each pattern is a member's name after {@code dev.satchel.}. */
    private static DescribedPredicate<JavaAccess<?>> calls(String... members) {
        String any = String.join("|", members);
        return describe(
                "are " + any, access -> access.getTarget().getFullName().matches("dev.satchel.(" + any + ")\\(.*"));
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
                .accessTargetWhere(describe(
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
