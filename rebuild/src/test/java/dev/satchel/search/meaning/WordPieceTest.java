package dev.satchel.search.meaning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class WordPieceTest {
    @Test
    void textBecomesTheIdsOfBertsUncasedVocabulary() throws IOException {
        WordPiece tokenizer = new WordPiece();

        assertThat(tokenizer.encode("Héllo,\tWorld!")).containsExactly(101, 7592, 1010, 2088, 999, 102);
        assertThat(tokenizer.encode("embeddings")).containsExactly(101, 7861, 8270, 4667, 2015, 102);
        assertThat(tokenizer.encode("word ".repeat(1000))).hasSize(256).endsWith(102);
    }

    @Test
    void theTokenizerThatPhonesHomeIsNotOnTheClassPath() {
        assertThat(ClassLoader.getSystemResource("ai/djl/Model.class")).isNull();
    }
}
