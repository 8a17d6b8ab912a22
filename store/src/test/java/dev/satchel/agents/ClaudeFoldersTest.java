package dev.satchel.agents;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClaudeFoldersTest {
    @Test
    void namesAreThoseThatClaudeCodeGives() {
        assertThat(ClaudeFolders.nameOfText("/home/a/my_app.v2")).isEqualTo("-home-a-my-app-v2");
        assertThat(ClaudeFolders.nameOfText("C:\\Users\\é😀")).isEqualTo("C--Users----");
        assertThat(ClaudeFolders.nameOfText("/" + "a".repeat(250))).isEqualTo("-" + "a".repeat(199) + "-feo44x");
    }
}
