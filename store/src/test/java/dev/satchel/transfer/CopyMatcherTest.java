package dev.satchel.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class CopyMatcherTest {
    private static CopyMatcher match(Map<String, String> source, Map<String, String> target, String... onceInSource) {
        return new CopyMatcher(bytes(source), bytes(target), Set.of(onceInSource));
    }

    private static Map<String, byte[]> bytes(Map<String, String> texts) {
        return texts.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, e -> e.getValue().getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void aNameCountsBeforeContent() {
        assertThat(match(
                                Map.of("memory/core/a.md", "One.", "memory/domain/b.md", "---\nname: Style\n---\nTwo."),
                                Map.of(
                                        "memory/archive/A.md",
                                        "Other.",
                                        "memory/domain/c.md",
                                        "One.",
                                        "memory/domain/d.md",
                                        "---\nname: style\n---\nThree."))
                        .pairs())
                .isEqualTo(
                        Map.of("memory/core/a.md", "memory/archive/A.md", "memory/domain/b.md", "memory/domain/d.md"));
    }

    @Test
    void shortTextsFromOneMouldAreOnlyADoubtUnlessTheSourceOnceHadThatName() {
        Map<String, String> source =
                Map.of("memory/domain/a.md", "The billing service listens on port 8080 in staging.");
        Map<String, String> target =
                Map.of("memory/domain/b.md", "The billing service listens on port 9090 in staging.");

        assertThat(match(source, target).pairs()).isEmpty();
        assertThat(match(source, target).doubts()).containsEntry("memory/domain/a.md", List.of("memory/domain/b.md"));
        assertThat(match(source, target, "memory/domain/b.md").pairs()).hasSize(1);
    }

    @Test
    void aSkillsFilesFollowItsRenameAndASharedLicenceIsNone() {
        String skills = "toolkit/claude/skills/";
        Map<String, String> source = Map.of(skills + "a/SKILL.md", "Review code.", skills + "a/LICENSE", "MIT");

        assertThat(match(source, Map.of(skills + "b/SKILL.md", "Draw charts.", skills + "b/LICENSE", "MIT"))
                        .pairs())
                .isEmpty();
        assertThat(match(source, Map.of(skills + "b/SKILL.md", "Review code.", skills + "b/LICENSE", "BSD"))
                        .pairs())
                .containsEntry(skills + "a/LICENSE", skills + "b/LICENSE");
    }
}
