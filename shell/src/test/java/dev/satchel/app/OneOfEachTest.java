package dev.satchel.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import dev.satchel.command.Call;
import dev.satchel.git.GitProgram;
import dev.satchel.git.Origin;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;

/** Each of these mechanisms is built once. A second user of what lies below it needs a reason, given here. */
class OneOfEachTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.satchel");

    @Test
    void onlySubprocessStartsPrograms() {
        noClassesBut("internal.io.Subprocess")
                .dependOnClassesThat()
                .belongToAnyOf(ProcessBuilder.class, Process.class)
                .check(CLASSES);
    }

    /** {@code CarefulWriter} renames files that another program may be writing, and moves them aside. */
    @Test
    void onlyStagedFileReplacesFiles() {
        noClassesBut("internal.io.StagedFile|plan.CarefulWriter")
                .accessField(StandardCopyOption.class, "ATOMIC_MOVE")
                .check(CLASSES);
    }

    @Test
    void onlyFolderWatchWatchesFolders() {
        noClassesBut("internal.io.FolderWatch")
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\.Watch(Service|Key)")
                .check(CLASSES);
    }

    @Test
    void onlyHttpSendsRequests() {
        noClassesBut("internal.io.Http")
                .dependOnClassesThat()
                .haveNameMatching("java\\.net\\.http\\.HttpClient.*|javax?\\.net\\..*URLConnection")
                .check(CLASSES);
    }

    /** {@code Checkout} pushes from a person's own clone, which {@code MergeJob} retries by {@code PushRetry}. */
    @Test
    void onlyPushRetryDecidesWhatFollowsALostRace() {
        noClassesBut("internal.push.PushRetry|git.Origin")
                .dependOnClassesThat()
                .belongToAnyOf(Origin.Pushed.LostRace.class)
                .check(CLASSES);
        noClassesBut("git.Origin|team.setup.Checkout")
                .callMethod(Origin.class, "lostRace", GitProgram.Result.class)
                .check(CLASSES);
    }

    /** {@code Plans} and {@code MemoryWriter} drop the writes of a dry run. A new command needs to look at no flag. */
    @Test
    void onlyWorkThatIsNoPlanLooksAtTheDryRunFlag() {
        String allowed = String.join(
                "|",
                "command.Call|commands.Plans|internal.handlers.Calls",
                // They contact a model, a remote or a service manager, and show what they would send.
                "commands.model.(Asking|DistillCommand|SynthesizeCommand)|commands.team.(Share.*|TeamInitCommand|TeamMergeCommand)",
                "internal.handlers.SyncHandler|commands.(sync|conversations).Sync.*Command|service.StepRunner",
                // Some of what they write is no file of the store: an archive, a key, a linked folder, conversations.
                "commands.transfer.(Backup|Copy|Export)Command|commands.protect.(Allow|Encrypt|KeyImport)Command",
                "commands.(setup.Doctor|memory.Import)Command|internal.handlers.(ApplyHandler|Link(Handler|Report|Request))",
                // They only word their answer by it.
                "commands.(agent.Connect|linked.Group)Command|internal.handlers.BriefingHandler");
        noClassesBut(allowed).callMethod(Call.class, "isDryRun").check(CLASSES);
    }

    private static ClassesShould noClassesBut(String names) {
        return noClasses()
                .that()
                .haveNameNotMatching("dev\\.satchel\\.(" + names + ")(\\$.*)?")
                .should();
    }
}
