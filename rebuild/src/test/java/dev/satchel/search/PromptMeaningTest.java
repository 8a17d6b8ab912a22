package dev.satchel.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.relevance.Relevance;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PromptMeaningTest extends StoreFixture {
    private static final String PARAPHRASE = "when does our https cert expire?";

    @BeforeEach
    void embed() throws IOException {
        write("domain/tls", "TLS certificates are renewed by certbot every sixty days from a cron job.\n");
        write("domain/billing", "Invoices are charged monthly through Stripe.\n");
        write("domain/배포", "배포는 금요일에 하지 않는다.\n");
        index.rebuild(false, true, Progress.NONE);
    }

    @Test
    void aParaphraseIsMatchedOnlyOnceTheModelIsWarm() throws IOException {
        assertThat(given(PARAPHRASE)).isEmpty();

        index.warmUp();

        assertThat(given(PARAPHRASE)).containsExactly("tls");
        assertThat(given("Rename the button. Then center the logo. Also, " + PARAPHRASE))
                .containsExactly("tls");
        assertThat(given("make the sidebar collapse on narrow screens")).isEmpty();
    }

    @Test
    void wordsStillFindWhatHasNoVectors() throws IOException {
        index.warmUp();
        write("domain/pool", "PgBouncer limits the database connections.\n");

        assertThat(given("what limits the database connections?")).containsExactly("pool");
        assertThat(given("금요일에 배포해도 돼?")).containsExactly("배포");
    }

    @Test
    void aParaphraseOfTheOldFactBringsItsReplacement() throws IOException {
        write("domain/caddy", "---\nsupersedes: tls\n---\nCaddy does that now.\n");
        index.warmUp();

        assertThat(given(PARAPHRASE)).containsExactly("caddy");
    }

    private List<String> given(String prompt) throws IOException {
        return new Relevance(prompt)
                .find(index, memories, UnaryOperator.identity(), Progress.NONE).stream()
                        .map(bearing -> bearing.memory().name())
                        .toList();
    }
}
