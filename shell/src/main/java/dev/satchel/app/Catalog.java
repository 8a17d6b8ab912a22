package dev.satchel.app;

import dev.satchel.command.Group;
import dev.satchel.commands.agent.ConnectCommand;
import dev.satchel.commands.agent.HookCommand;
import dev.satchel.commands.conversations.ImportConversationsCommand;
import dev.satchel.commands.conversations.LinkConversationsCommand;
import dev.satchel.commands.conversations.ListConversationsCommand;
import dev.satchel.commands.conversations.RestoreConversationCommand;
import dev.satchel.commands.conversations.ShowConversationCommand;
import dev.satchel.commands.conversations.SyncConversationsCommand;
import dev.satchel.commands.conversations.UnlinkConversationsCommand;
import dev.satchel.commands.history.DiffCommand;
import dev.satchel.commands.history.LogCommand;
import dev.satchel.commands.history.RestoreCommand;
import dev.satchel.commands.history.UndoCommand;
import dev.satchel.commands.linked.ApplyCommand;
import dev.satchel.commands.linked.ClaudeMemoryCommand;
import dev.satchel.commands.linked.DiscoverCommand;
import dev.satchel.commands.linked.DriftCommand;
import dev.satchel.commands.linked.GroupCommand;
import dev.satchel.commands.linked.LinkCommand;
import dev.satchel.commands.linked.LinksCommand;
import dev.satchel.commands.linked.MoveProjectCommand;
import dev.satchel.commands.linked.OverrideCommand;
import dev.satchel.commands.linked.ProjectsCommand;
import dev.satchel.commands.linked.UnlinkCommand;
import dev.satchel.commands.memory.AddCommand;
import dev.satchel.commands.memory.ArchiveCommand;
import dev.satchel.commands.memory.EditCommand;
import dev.satchel.commands.memory.ForgetCommand;
import dev.satchel.commands.memory.ImportCommand;
import dev.satchel.commands.memory.ListCommand;
import dev.satchel.commands.memory.MoveCommand;
import dev.satchel.commands.memory.NoteCommand;
import dev.satchel.commands.memory.RenameCommand;
import dev.satchel.commands.memory.ShowCommand;
import dev.satchel.commands.model.DistillCommand;
import dev.satchel.commands.model.JobCommand;
import dev.satchel.commands.model.ReviewCommand;
import dev.satchel.commands.model.RulesCommand;
import dev.satchel.commands.model.SynthesizeCommand;
import dev.satchel.commands.protect.AllowCommand;
import dev.satchel.commands.protect.ApproveCommand;
import dev.satchel.commands.protect.EncryptCommand;
import dev.satchel.commands.protect.GitFilterCommand;
import dev.satchel.commands.protect.GitPrePushCommand;
import dev.satchel.commands.protect.KeyExportCommand;
import dev.satchel.commands.protect.KeyImportCommand;
import dev.satchel.commands.protect.RedactCommand;
import dev.satchel.commands.protect.ScanCommand;
import dev.satchel.commands.recall.BriefCommand;
import dev.satchel.commands.recall.PinCommand;
import dev.satchel.commands.recall.RebuildCommand;
import dev.satchel.commands.recall.RelatedCommand;
import dev.satchel.commands.recall.SearchCommand;
import dev.satchel.commands.recall.TidyCommand;
import dev.satchel.commands.setup.ConfigCommand;
import dev.satchel.commands.setup.DevicesCommand;
import dev.satchel.commands.setup.DoctorCommand;
import dev.satchel.commands.setup.InitCommand;
import dev.satchel.commands.setup.StoresCommand;
import dev.satchel.commands.setup.UseCommand;
import dev.satchel.commands.sync.ConflictsCommand;
import dev.satchel.commands.sync.ResolveCommand;
import dev.satchel.commands.sync.StatusCommand;
import dev.satchel.commands.sync.SyncCommand;
import dev.satchel.commands.team.InsightsCommand;
import dev.satchel.commands.team.JoinCommand;
import dev.satchel.commands.team.LeaveCommand;
import dev.satchel.commands.team.PromoteCommand;
import dev.satchel.commands.team.ShareCommand;
import dev.satchel.commands.team.TeamInitCommand;
import dev.satchel.commands.team.TeamMergeCommand;
import dev.satchel.commands.team.TeamStatusCommand;
import dev.satchel.commands.transfer.BackupCommand;
import dev.satchel.commands.transfer.BackupListCommand;
import dev.satchel.commands.transfer.BackupRestoreCommand;
import dev.satchel.commands.transfer.CopyCommand;
import dev.satchel.commands.transfer.ExportCommand;
import dev.satchel.mcp.McpCommand;
import dev.satchel.repl.CompleteCommand;
import dev.satchel.repl.CompletionCommand;
import dev.satchel.resident.DashboardCommand;
import dev.satchel.resident.ServeCommand;
import dev.satchel.service.ServiceInstallCommand;
import dev.satchel.service.ServiceRemoveCommand;
import java.util.List;

/** Every command, in the order of the help. */
final class Catalog {
    private Catalog() {}

    /** Those that a line can need. Describing them all takes as long as a fifth of a hook or a search. */
    static List<Group> groupsFor(List<String> arguments) {
        return switch (arguments.isEmpty() ? "" : arguments.get(0)) {
            case "hook" -> List.of(Group.of("Agents", new HookCommand()));
            case "search" -> List.of(Group.of("Recall", new SearchCommand()));
            default -> groups();
        };
    }

    static List<Group> groups() {
        return List.of(
                Group.of(
                        "Memories",
                        new AddCommand(),
                        new ShowCommand(),
                        new EditCommand(),
                        new ListCommand(),
                        new MoveCommand(),
                        new ArchiveCommand(),
                        new RenameCommand(),
                        new ForgetCommand(),
                        new NoteCommand(),
                        new ImportCommand()),
                Group.of(
                        "Recall",
                        new SearchCommand(),
                        new RelatedCommand(),
                        new BriefCommand(),
                        new TidyCommand(),
                        new PinCommand(),
                        new RebuildCommand()),
                Group.of(
                        "Sync",
                        SyncCommand.SYNC,
                        SyncCommand.PULL,
                        SyncCommand.PUSH,
                        new StatusCommand(),
                        new ConflictsCommand(),
                        new ResolveCommand()),
                Group.of(
                        "Links",
                        new LinkCommand(),
                        new UnlinkCommand(),
                        new ClaudeMemoryCommand(true),
                        new ClaudeMemoryCommand(false),
                        new LinksCommand(),
                        new DriftCommand(),
                        new ApplyCommand(),
                        new OverrideCommand(),
                        new GroupCommand(),
                        new ProjectsCommand(),
                        new DiscoverCommand(),
                        new MoveProjectCommand()),
                Group.of(
                        "With a model",
                        new DistillCommand(),
                        new RulesCommand(),
                        ReviewCommand.ACCEPT,
                        ReviewCommand.EDIT,
                        ReviewCommand.REJECT,
                        new SynthesizeCommand(),
                        new JobCommand()),
                Group.of(
                        "Conversations",
                        new LinkConversationsCommand(),
                        new UnlinkConversationsCommand(),
                        ListConversationsCommand.BARE,
                        ListConversationsCommand.LIST,
                        new SyncConversationsCommand(),
                        new ShowConversationCommand(),
                        new RestoreConversationCommand(),
                        new ImportConversationsCommand()),
                Group.of("History", new LogCommand(), new DiffCommand(), new RestoreCommand(), new UndoCommand()),
                Group.of(
                        "Copies",
                        new CopyCommand(),
                        new ExportCommand(),
                        new BackupCommand("backup"),
                        new BackupCommand("backup create"),
                        new BackupListCommand(),
                        new BackupRestoreCommand()),
                Group.of(
                        "Secrets",
                        new ScanCommand(),
                        new RedactCommand(),
                        new AllowCommand(),
                        new ApproveCommand(),
                        new EncryptCommand(),
                        new KeyExportCommand(),
                        new KeyImportCommand()),
                Group.of(
                        "Agents",
                        new ConnectCommand(true),
                        new ConnectCommand(false),
                        new HookCommand(),
                        new McpCommand(),
                        new ServeCommand(Catalog::groups),
                        new DashboardCommand(Catalog::groups),
                        new ServiceInstallCommand(),
                        new ServiceRemoveCommand()),
                Group.of(
                        "Teams",
                        new TeamInitCommand(),
                        new JoinCommand(),
                        new ShareCommand(),
                        new TeamMergeCommand(),
                        new TeamStatusCommand(),
                        new PromoteCommand(),
                        new InsightsCommand(),
                        new LeaveCommand()),
                Group.of(
                        "Set-up",
                        new InitCommand(),
                        new ConfigCommand(),
                        new DevicesCommand(),
                        new StoresCommand(),
                        new UseCommand(),
                        new DoctorCommand(),
                        new CompletionCommand(Catalog::groups)),
                Group.of("", new GitPrePushCommand(), new GitFilterCommand(), new CompleteCommand(Catalog::groups)));
    }
}
