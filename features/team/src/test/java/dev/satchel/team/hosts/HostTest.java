package dev.satchel.team.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostTest {
    @ParameterizedTest
    @CsvSource({
        "github.com, GITHUB, https://api.github.com",
        "acme.ghe.com, GITHUB, https://api.acme.ghe.com",
        "gitlab-fans.ghe.com, GITHUB, https://api.gitlab-fans.ghe.com",
        "github.notghe.com, GITHUB, https://github.notghe.com/api/v3",
        "codeberg.org, FORGEJO, https://codeberg.org/api/v1",
        "gitea.example.com, GITEA, https://gitea.example.com/api/v1"
    })
    void aServersNameGivesItsKindAndItsApi(String server, Host kind, String api) {
        assertThat(Host.guess(server)).contains(kind);
        assertThat(kind.api(server, "https://" + server)).isEqualTo(api);
    }
}
