package dev.satchel.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.secrets.SecretScanner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.junit.jupiter.api.Test;

class SecretsTest extends StoreFixture {
    private static final String PASSWORD = "zq7Lm2vXk9" + "Rt4Wp8sN3b";

    @Test
    void aSecretIsInNoHitAndNoTerm() throws IOException {
        index = SearchIndex.open(memories, cache, SecretScanner.standard()::mask);
        String line = "the database password is " + PASSWORD;
        write("one", "---\nname: %s\ndescription: %s\ntags: [%s]\n---\n%s\n".formatted(line, line, line, line));
        write("two", "The database is backed up each night.");

        SearchResults results = search("database password");

        assertThat(results.toString()).contains("REDACTED").doesNotContain("zq7");
        assertThat(index.related("memory/two.md", 5).toString()).contains("one").doesNotContain("zq7");
        assertThat(found(PASSWORD)).isEmpty();
        assertThat(terms()).contains("databas").noneMatch(term -> term.contains("zq7"));
    }

    @Test
    void aSecretInAFileNameIsInNoHit() throws IOException {
        index = SearchIndex.open(memories, cache, SecretScanner.standard()::mask);
        write("glpat-" + PASSWORD, "needle");

        assertThat(search("needle").hits()).singleElement().asString().doesNotContain("zq7");
    }

    @Test
    void aNewRuleHidesWhatWasIndexedBeforeIt() throws IOException {
        writeSettled("one", "the door code is " + PASSWORD);
        assertThat(found(PASSWORD)).containsExactly("one");
        index.close();
        index = SearchIndex.open(memories, cache, text -> text.replace(PASSWORD, "[hidden]"));

        assertThat(found(PASSWORD)).isEmpty();
        assertThat(search("door").hits().get(0).snippet()).isEqualTo("the door code is [hidden]");
        index.rebuild(true, false, Progress.NONE);
        assertThat(terms()).doesNotContain(PASSWORD.toLowerCase(Locale.ROOT));
    }

    private List<String> terms() throws IOException {
        List<String> all = new ArrayList<>();
        try (Directory directory = FSDirectory.open(cache.resolve("index"));
                DirectoryReader reader = DirectoryReader.open(directory)) {
            for (String field : FieldInfos.getIndexedFields(reader)) {
                TermsEnum terms = MultiTerms.getTerms(reader, field).iterator();
                while (terms.next() != null) {
                    all.add(terms.term().utf8ToString());
                }
            }
        }
        return all;
    }
}
