package dev.satchel.commands.linked;

import static dev.satchel.commands.linked.Homes.put;
import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.home.Home;
import dev.satchel.internal.scope.MemoryScope;
import dev.satchel.store.Project;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProjectIdentityTest {
    private static final String SHOP = Project.idOf("github.com/me/shop");
    private static final String UNDER_ALIAS = Project.idOf("work/me/shop");
    private static final String WORK = "Host work\n  HostName github.com\n";

    @TempDir
    Path world;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            git@work:me/shop.git            | Host home work;HostName GitHub.com # mine            | github.com
            ssh://git@work:22/me/shop       | host=wor?;hostname = "github.com"                    | github.com
            work:me/shop                    | Include conf.d/*.conf ~/missing config               | github.com
            git@work:me/shop                | Host other;Include conf.d/*.conf                     | work
            git@work:me/shop                | Host * !work;HostName gitlab.com                     | work
            git@work:me/shop                | Match host a,work;HostName %h.example.com            | work.example.com
            git@work:me/shop                | Match exec true;HostName gitlab.com                  | work
            git@work:me/shop                | Host work;HostName ssh.github.com;Port 443           | github.com
            git@work:me/shop                | Host work;HostName 10.0.0.5                          | work
            git@github.com-work:me/shop     | Host github.com-*;HostName github.com                | github.com
            git@work.github.com:me/shop     | Host work.github.com;HostName github.com             | github.com
            git@github.com:me/shop          | Host github.com;HostName ssh.github.com              | github.com
            git@git.example.com:me/shop     | Host git.example.com;HostName gate.example.com       | git.example.com
            https://work/me/shop            | Host work;HostName github.com                        | work
            gh:me/shop                      | Include conf.d/*.conf                                | github.com
            https://gitlab.com/me/shop      | Include conf.d/*.conf                                | gitlab.com
            """)
    void anAliasStandsForItsHost(String remote, String sshConfig, String host) throws IOException {
        Machine machine = new Machine(world, "laptop");
        put(machine, ".ssh/config", sshConfig.replace(";", "\r\n"));
        put(machine, ".ssh/conf.d/work.conf", WORK);
        put(machine, ".gitconfig", "[includeIf \"gitdir:~/\"]\npath = .gitconfig-work\n");
        put(machine, ".gitconfig-work", """
                [url "git@work:"]
                insteadOf = gh:
                [url "https://mirror.example.com/"]
                insteadOf = https://gitlab.com/
                """);
        put(machine, "shop/.git/config", "[remote \"origin\"]\nurl = " + remote + "\n");

        try (Store store = new Stores(Home.of(machine.environment())).at("store", machine.home)) {
            assertThat(Project.at(store, machine.home.resolve("shop")).flatMap(Project::id))
                    .contains(Project.idOf(host + "/me/shop"));
        }
    }

    @ParameterizedTest
    @CsvSource({"true,https://github.com/me/shop", "true,git@work:me/shop", "false,https://github.com/me/shop"})
    void aDeviceWithoutTheAliasMeetsTheSameProject(boolean firstKnowsIt, String secondRemote) throws IOException {
        Machine laptop = Machine.joined(world, "laptop");
        Machine desktop = Machine.joined(world, "desktop");
        put(laptop, ".ssh/config", firstKnowsIt ? WORK : "");
        project(laptop, "shop", "git@work:me/shop.git");
        put(laptop, "shop/CLAUDE.local.md", "Ask first.\n");
        laptop.ok("link", "shop");
        String id = firstKnowsIt ? SHOP : UNDER_ALIAS;
        laptop.write("repos/" + id + "/memory/deploys.md", "Deploys need a walrus.\n");
        laptop.ok("sync");
        desktop.ok("sync");

        desktop.directory = project(desktop, "code", secondRemote);
        desktop.ok("sync");

        assertThat(given(desktop)).contains("walrus");
        assertThat(desktop.directory.resolve("CLAUDE.local.md")).exists();
        assertThat(desktop.ok("projects", "--json").each("projects", "id")).containsExactly(id);
        desktop.directory = project(desktop, "namesake", "https://github.com/you/shop");
        assertThat(given(desktop)).doesNotContain("walrus");
    }

    @Test
    void aFolderMadeUnderTheAliasStaysInUseUntilItIsMoved() throws IOException {
        Machine machine = Machine.alone(world);
        machine.directory = project(machine, "shop", "git@work:me/shop.git");
        machine.ok("link", ".");
        machine.write("repos/" + UNDER_ALIAS + "/memory/deploys.md", "Deploys need a walrus.\n");
        put(machine, ".ssh/config", WORK);
        machine.ok("link", ".");
        assertThat(machine.ok("projects", "--json").each("projects", "id")).containsExactly(UNDER_ALIAS);

        machine.write("repos/" + SHOP + "/memory/tests.md", "Tests need a heron.\n");
        machine.ok("link", ".");
        assertThat(machine.ok("links", "--json").each("links", "folder")).containsExactly("repos/" + UNDER_ALIAS);
        assertThat(given(machine)).contains("walrus", "heron");

        machine.ok("projects", "move", UNDER_ALIAS, ".");
        assertThat(machine.ok("projects", "--json").each("projects", "id")).containsExactly(SHOP);
        assertThat(given(machine)).contains("walrus", "heron");
    }

    @Test
    void theStoreIsChosenThroughAnAliasAndFromALinkedWorkTree() throws IOException {
        Machine machine = Machine.alone(world);
        put(machine, ".ssh/config", WORK);
        machine.ok("init", "job");
        machine.write("memory/core/whose.md", "The default store.\n");
        Path plain = project(machine, "office/tool", "");
        git(machine, plain, "commit", "-q", "--allow-empty", "-m", "start");
        git(machine, plain, "worktree", "add", "-q", "../../branch");
        for (String scope : List.of("github.com/acme", "git@work:firm", "office")) {
            machine.ok("use", "job", "--for", scope);
        }

        for (Path inJob : List.of(
                project(machine, "a", "git@work:acme/a"),
                project(machine, "b", "https://github.com/firm/b"),
                machine.home.resolve("branch"))) {
            machine.directory = inJob;
            assertThat(machine.ok("list").out()).as(inJob.toString()).doesNotContain("whose");
        }
        machine.directory = project(machine, "c", "git@work:me/c");
        assertThat(machine.ok("list").out()).contains("whose");
    }

    @Test
    void aLinkedWorkTreeHasTheNameOfItsRepository() throws IOException {
        Machine machine = Machine.alone(world);
        Path root = project(machine, "shop", "");
        git(machine, root, "commit", "-q", "--allow-empty", "-m", "start");
        git(machine, root, "worktree", "add", "-q", "../blog");
        machine.write("memory/core/a.md", "---\nproject: shop\n---\nA walrus.\n");
        machine.write("memory/core/b.md", "---\nproject: blog\n---\nA heron.\n");

        machine.directory = machine.home.resolve("blog");

        assertThat(given(machine)).contains("walrus").doesNotContain("heron");
    }

    @Test
    void aSubmoduleIsPartOfItsProjectUntilItHasMemoryOfItsOwn() throws IOException {
        Machine machine = Machine.alone(world);
        Path shop = project(machine, "shop", "git@github.com:me/shop.git");
        Path library = project(machine, "shop/vendor/lib", "git@github.com:me/lib.git");
        git(machine, library, "commit", "-q", "--allow-empty", "-m", "start");
        git(machine, shop, "submodule", "add", "-q", "git@github.com:me/lib.git", "vendor/lib");
        git(machine, shop, "submodule", "absorbgitdirs");
        machine.write("repos/" + SHOP + "/memory/deploys.md", "Deploys need a walrus.\n");

        machine.directory = project(machine, "shop/other", "git@github.com:me/other.git");
        assertThat(given(machine)).doesNotContain("walrus");
        machine.directory = library;
        assertThat(given(machine)).contains("walrus");
        machine.ok("sync");
        assertThat(machine.ok("links", "--json").each("links", "path")).containsExactly(shop.toString());

        machine.write("memory/domain/build.md", "---\nproject: lib\n---\nBuilds need a heron.\n");
        assertThat(given(machine)).contains("heron").doesNotContain("walrus");
    }

    /** The texts of the memories that hold in the machine's working directory. */
    private static String given(Machine machine) throws IOException {
        StringBuilder texts = new StringBuilder();
        try (Store store = new Stores(Home.of(machine.environment())).open(null)) {
            MemoryScope scope = MemoryScope.of(store);
            for (String path : scope.index().paths()) {
                texts.append(scope.isCurrentHere(path) ? machine.read(path) : "");
            }
        }
        return texts.toString();
    }

    private static Path project(Machine machine, String path, String remote) throws IOException {
        Path root = Files.createDirectories(machine.home.resolve(path));
        git(machine, root, "init", "-q");
        if (!remote.isEmpty()) {
            git(machine, root, "remote", "add", "origin", remote);
        }
        return root;
    }

    private static void git(Machine machine, Path root, String... arguments) throws IOException {
        machine.git(Stream.concat(Stream.of("-C", root.toString()), Stream.of(arguments))
                        .toArray(String[]::new))
                .exits(0);
    }
}
