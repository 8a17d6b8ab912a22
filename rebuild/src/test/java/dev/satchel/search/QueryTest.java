package dev.satchel.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.base.Progress;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Tier;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest extends StoreFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            배포 | 배포는 금요일에 한다 | 포장은 나중에
            배포를 | 배포는 금요일에 한다 | 포장은 나중에
            책을 | 이 책은 좋다 | 밥을 먹는다
            Jira | Jira에서 확인 | 회사에서 확인
            Jira에서 | Jira 티켓 | 회사에서 확인
            数据 | 我们的数据库很大 | 根据人数
            設定変更 | 本番の設定変更は禁止です | 変な定規
            猫 | 我家的猫很胖 | 我家的狗
            ｶﾞｲﾄﾞ | 導入ガイドを読む | カイト
            cafe | Meet at the Café | a cage
            STRASSE | Die Straße | Der Strauß
            ADR-0012 | See adr-0012. | See ADR-0013 and 0012
            read_all_rows | call read_all_rows() | read all
            read_all_rows | call readAllRows() | all rows
            rows | call readAllRows() | call arrows
            readAllRows | call read_all_rows | read rows
            "github actions" | GitHub Actions runs it | actions on GitHub
            utf8 | Save as UTF-8 | Save as UTF-16
            1.20.3 | Pinned to 1.20.3. | Pinned to 1.3.20
            1.20.3 | Pinned to v1.20.3 | Pinned to v1.20.4
            src/app | in src/app/main.ts | in src/lib
            can't | We can’t do it | We can do it
            C++ | Written in C++17 | Written in C
            deploying | It was deployed | It was deplored
            buy | We bought it | We sold it
            "unclosed (quote | an unclosed quote | nothing here
            kuberntes | Runs on Kubernetes | Runs on Nomad
            deploymnet | The deployment failed | The department
            postg | Use PostgreSQL | Use MySQL
            2026-01-05 | Met on 5 January 2026 | Met on 5 March 2026, in room 01
            Jan 5th, 2026 | 2026년 1월 5일 회의 | 2026년 5월 1일 회의
            5 january | On 2026/01/05 | On 2026/02/05
            January 2026 | On 1/25/2026 | In January 2025
            2026年1月5日 | At 2026-01-05T10:00:00Z | At 2026-01-06T10:00:00Z
            """)
    void findsWhatWasMeantAndNotItsLookAlike(String query, String meant, String other) throws IOException {
        write("meant", meant);
        write("other", other);

        assertThat(found(query)).containsExactly("meant");
        assertThat(search(query).hits().get(0).highlights()).isNotEmpty();
    }

    @Test
    void decomposedTextIsFoundByComposedQuery() throws IOException {
        write("nfd", Normalizer.normalize("배포는 résumé ガイド", Normalizer.Form.NFD));

        assertThat(found("배포 AND résumé AND ガイド")).containsExactly("nfd");
    }

    @Test
    void operatorsAndPhrasesNarrow() throws IOException {
        write("one", "red apple pie");
        write("two", "green apple");
        write("three", "apple red wine");

        assertThat(found("red AND pie")).containsExactly("one");
        assertThat(found("pie OR green")).containsExactlyInAnyOrder("one", "two");
        assertThat(found("apple NOT red")).containsExactly("two");
        assertThat(found("NOT red")).containsExactly("two");
        assertThat(found("apple AND NOT (pie OR wine)")).containsExactly("two");
        assertThat(found("(pie OR green) AND red")).containsExactly("one");
        assertThat(found("\"red apple\" wine")).containsExactly("one");
        assertThat(found("apple NOT \"red apple\"")).containsExactlyInAnyOrder("two", "three");
        assertThat(found("AND green OR")).containsExactly("two");
    }

    @Test
    void noQueryIsASyntaxError() throws IOException {
        write("one", "red apple 2026-01-05 배포");
        List<String> bits = List.of(
                "\"", "(", ")", " AND ", " OR ", " NOT ", " ", "red", "a", "*", "\\", "'s", "-", "_", "배", "을",
                "\uD83D", "😀", "2026", "01", "May", "月", "/", ".", "\u0301", "c++", "#", "\0", "Ab", "in ", "ﾞ", "ͺ",
                "v1");
        Random random = new Random(1);
        for (int round = 0; round < 1500; round++) {
            String query = random.ints(random.nextInt(12), 0, bits.size())
                    .mapToObj(bits::get)
                    .collect(Collectors.joining());
            assertThat(found(query)).as(query).isSubsetOf("one");
        }
        assertThat(found("(".repeat(3000) + "red OR x")).containsExactly("one");
        assertThat(found("red " + "NOT x OR ".repeat(2000))).contains("one");
        assertThat(found("red OR "
                        + IntStream.range(0, 9000).mapToObj(i -> "w" + i).collect(Collectors.joining(" "))))
                .containsExactly("one");
    }

    @Test
    void aNameOfStopWordsOrOneLetterIsFoundFirst() throws IOException {
        for (String name : List.of("which", "w", "[", "OR")) {
            write(name, "A command.");
        }
        write("noise", "which which w w or or");

        for (String name : List.of("which", "w", "[", "OR")) {
            assertThat(found(name)).startsWith(name);
        }
    }

    @Test
    void aQueryAboutNothingFindsNothing() throws IOException {
        write("one", "---\nname: build\ndescription: How to make the release\n---\nIt is the make target.");

        assertThat(found("what is the capital of Peru")).isEmpty();
        assertThat(found("cake")).isEmpty();
        assertThat(found("description")).isEmpty();
        assertThat(found("")).isEmpty();
    }

    @Test
    void spellingIsCorrectedOnlyWhenNothingMatches() throws IOException {
        write("one", "the trial run");
        assertThat(search("trail").notes()).singleElement().asString().contains("spelling");

        write("two", "the audit trail");
        assertThat(found("trail")).containsExactly("two");
        assertThat(search("trail").notes()).isEmpty();
    }

    @Test
    void aDateInTheNameOrFrontmatterRanksItsMemoryFirst() throws IOException {
        write("2026-03-09", "standup about billing");
        write("dated", "---\ncreated: 2026-04-02\n---\nstandup about search");
        write("undated", "standup standup");

        assertThat(found("standup on 9 March 2026")).startsWith("2026-03-09");
        assertThat(found("standup in April")).startsWith("dated");
    }

    @Test
    void nameOutranksDescriptionWhichOutranksBody() throws IOException {
        write("a", "---\ndescription: other things\n---\nsome redis here");
        write("b", "---\ndescription: redis things\n---\nsome other here");
        write("redis", "---\ndescription: other things\n---\nsome other here");

        assertThat(found("redis")).containsExactly("redis", "b", "a");
    }

    @Test
    void wordsInOnePassageOutrankTheSameWordsApart() throws IOException {
        String filler = "plain filler words go here\n\n".repeat(40);
        write("apart", "rotate\n\n" + filler + "certificate\n");
        write("together", filler + "rotate certificate\n");

        assertThat(found("rotate certificate")).containsExactly("together", "apart");
    }

    @Test
    void filtersApplyBeforeTheLimit() throws IOException {
        for (int i = 0; i < 150; i++) {
            write("archive/n" + i, "needle needle");
        }
        write("core/wanted", "---\ntype: User\ntags: [Ops]\nproject: web\n---\nneedle among other words");
        MemoryFilter filter = new MemoryFilter(Tier.CORE, "user", List.of("ops"), "WEB");

        for (SearchQuery query : List.of(
                new SearchQuery("needle", filter, path -> true, 1, true),
                new SearchQuery("needle", MemoryFilter.ALL, path -> path.contains("want"), 1, true))) {
            assertThat(names(index.search(query, Progress.NONE).hits())).containsExactly("core/wanted");
        }
    }
}
