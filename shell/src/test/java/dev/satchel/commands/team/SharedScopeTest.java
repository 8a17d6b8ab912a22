package dev.satchel.commands.team;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.store.Project;
import dev.satchel.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedScopeTest {
    private static final String SHOP = "repos/" + Project.idOf("example.com/acme/shop") + "/memory/";

    @TempDir
    Path world;

    private Machine ci;
    private Machine ada;

    @BeforeEach
    void startATeam() throws IOException {
        String remote = world.resolve("team.git").toString();
        ci = new Machine(world, "ci");
        ci.process("", "git", "init", "-q", "--bare", "-b", "main", remote).exits(0);
        ci.ok("team", "init", "platform", "--remote", remote);
        ada = member("ada");
    }

    @Test
    void aFilterStaysInTheCurrentProjectAndMeansTheSameOnceSaved() throws IOException {
        ada.write(SHOP + "db.md", "---\ntags: [x]\n---\nPort 5432.\n");
        ada.write("repos/" + Project.idOf("example.com/me/shop") + "/memory/own.md", "---\ntags: [x]\n---\nMine.\n");
        ada.write("memory/domain/pay.md", "---\nproject: Shop\n---\nCards only.\n");
        ada.write("memory/domain/theme.md", "---\ntags: [x]\nproject: blog\n---\nDark.\n");
        ada.write("memory/domain/style.md", "---\ntags: [x]\n---\nTerse.\n");
        ada.ok("share", "--tag", "x", "--save", "outside");
        ada.directory = ada.home.resolve("checkout");
        Files.writeString(
                Files.createDirectories(ada.directory.resolve(".git")).resolve("config"),
                "[remote \"origin\"]\nurl = git@example.com:acme/shop.git\n");

        assertThat(chosen("--tag x --save inside")).containsExactly("style", "db");
        assertThat(chosen("--tag x --all"))
                .containsExactly("style", "theme", "db", "own")
                .isEqualTo(chosen("--filter outside"));
        assertThat(chosen("--project blog")).containsExactly("theme");
        assertThat(chosen("--project example.com/acme/shop")).containsExactly("pay", "db");
        ada.run("share", "--project", "blog", "--filter", "inside").exits(2);
        ada.run("share", "--all").exits(2);
        ada.directory = ada.home;
        assertThat(chosen("--filter inside")).containsExactly("style", "db");
    }

    @Test
    void whatWasReplacedIsNotSharedAndLeavesTheTeam() throws IOException {
        Machine bob = member("bob");
        ada.write(SHOP + "yarn.md", "We use yarn.\n");
        ada.ok("share", "--project", "shop", "--yes");
        assertThat(ada.ok("sync").out()).doesNotContain("out of date");
        assertThat(received(bob, "yarn")).hasSize(1);

        ada.write(SHOP + "yarn.md", "We use yarn 4.\n");
        assertThat(ada.ok("sync").out()).contains("out of date: " + SHOP + "yarn.md", "share --update");
        ada.ok("share", "--update", "--yes");
        assertThat(ada.ok("sync").out()).doesNotContain("out of date");

        ada.write(SHOP + "pnpm.md", "---\nsupersedes: yarn\n---\nWe use pnpm.\n");
        assertThat(ada.ok("sync").out()).contains("out of date");
        assertThat(ada.ok("share", SHOP + "pnpm.md", "--yes", "--json").each("memories", "action"))
                .containsExactly("add", "withdraw");
        assertThat(received(bob, "yarn")).isEmpty();
        assertThat(ada.ok("share", SHOP + "yarn.md", "--yes").err()).contains("superseded by");

        ada.write(SHOP + "pnpm.md", "We use pnpm.\n");
        assertThat(chosen("--project shop")).containsExactly("yarn");
    }

    @Test
    void projectExpiryAndPathsTravelAndTheMergeArchivesWhatHasExpired() throws IOException {
        Machine bob = member("bob");
        LocalDate last = LocalDate.now(ZoneOffset.UTC).plusDays(3);
        ada.write(
                "memory/domain/freeze.md",
                "---\nproject: shop\npinned: true\nexpires: " + last + "\npaths: [src/**]\n---\nA freeze is on.\n");
        ada.write("memory/domain/sale.md", "---\nproject: shop\nexpires: 2020-01-01\n---\nA sale is on.\n");
        assertThat(ada.ok("share", "--project", "shop", "--yes").err()).contains("sale.md: it has expired");

        assertThat(bob.read(received(bob, "freeze").get(0))).contains("expires: " + last, "src/**");
        bob.ok("team", "promote", "freeze");
        assertThat(bob.read("memory/core/freeze.md")).contains("project: shop", "expires: " + last, "src/**");

        ci.clock = Clock.offset(Clock.systemUTC(), Duration.ofDays(6));
        assertThat(received(bob, "freeze")).containsExactly("memory/core/freeze.md");
    }

    private List<String> chosen(String options) {
        return ada.ok(("share --json " + options).split(" ", -1)).each("memories", "name");
    }

    private List<String> received(Machine member, String word) {
        ci.ok("team", "merge", "platform");
        assertThat(member.ok("sync").out())
                .containsPattern("Team platform: received (0, removed|1.*\\RNew or changed: team/platform/shop/)");
        return member.ok("search", word, "--keyword", "--json").each("results", "path");
    }

    private Machine member(String name) throws IOException {
        Machine machine = new Machine(world, name);
        machine.ok("init", machine.store.toString());
        machine.ok("team", "join", world.resolve("team.git").toString());
        return machine;
    }
}
