package dev.satchel.relevance;

import dev.satchel.search.analysis.English;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a prompt is about: for each sentence, the words that tell. */
record PromptTopics(List<Part> sentences) {
    /** What follows is most likely a pasted log or file. */
    private static final int LONGEST_PROMPT = 1500;

    private static final Pattern CODE = Pattern.compile("(?s)```.*?(```|\\z)");
    private static final Pattern SENTENCE_END = Pattern.compile("[.!?](\\s|\\z)|[\n。！？]");
    /** How people talk to an agent, whatever the subject. */
    private static final String CHAT = """
            again ahead already always anything around back best better bit else even ever every everything fine first
            get give go good got great hello help here hey hi know last let like look make maybe mean need never new next
            nice now ok okay once one only out over please quick really recall remember remind right same say see show
            something sorry still sure take tell thank thing think today try up use usual usually want way well yes yet
            어떻 어떤 무엇 해줘 해주 주세 알려 있는 있어 있나 하는 해야 했어 그리 이거 그거 우리 什么 什麼 怎么 怎麼 可以 我们 我們
            这个 這個 一下 帮我 幫我 如何 是否 应该 應該""";
    /** What nearly every task in code involves. */
    private static final String ROUTINE = """
            add break bug build call change check class clean code command commit component continue create current data
            delete directory error explain fail file find fix folder function git implement investigate issue line list log
            match method move name open print problem project read remove rename return review run service set start
            string test type update value variable version work write wrong""";

    private static final double ROUTINE_WEIGHT = 0.4;
    /** Pairs overlap, so an unspaced word has about two of them. */
    private static final double PAIR_WEIGHT = 0.5;

    /** A term of the index, the word that it came from, and how much it tells. */
    record Topic(String term, String word, double weight) {}

    /** Some of the prompt's text, and its topics. */
    record Part(String text, List<Topic> topics) {
        double weight() {
            return topics.stream().mapToDouble(Topic::weight).sum();
        }
    }

    static PromptTopics of(String prompt, Tokenizer tokenizer) {
        Set<String> chat = terms(CHAT, tokenizer);
        Set<String> routine = terms(ROUTINE, tokenizer);
        String text = CODE.matcher(prompt).replaceAll("\n");
        List<Part> sentences = new ArrayList<>();
        for (String sentence : SENTENCE_END.split(text.substring(0, Math.min(text.length(), LONGEST_PROMPT)), -1)) {
            Map<String, Topic> topics = new LinkedHashMap<>();
            for (Token token : tokenizer.tokens(sentence)) {
                String word = sentence.substring(token.start(), token.end());
                double weight = chat.contains(token.term()) ? 0 : weight(token, word, sentence);
                if (weight > 0) {
                    topics.putIfAbsent(
                            token.term(),
                            new Topic(token.term(), word, routine.contains(token.term()) ? ROUTINE_WEIGHT : weight));
                }
            }
            if (topics.keySet().stream().anyMatch(term -> !routine.contains(term))) {
                sentences.add(new Part(sentence.strip(), List.copyOf(topics.values())));
            }
        }
        return new PromptTopics(sentences);
    }

    /** The terms of a few words, if any of them is more than routine. */
    static Set<String> telling(String words, Tokenizer tokenizer) {
        return of(words, tokenizer).whole().topics().stream().map(Topic::term).collect(Collectors.toSet());
    }

    /** All the sentences that have a topic, as one. */
    Part whole() {
        Map<String, Topic> topics = new LinkedHashMap<>();
        List<String> texts = new ArrayList<>();
        for (Part sentence : sentences) {
            texts.add(sentence.text());
            sentence.topics().forEach(topic -> topics.putIfAbsent(topic.term(), topic));
        }
        return new Part(String.join(". ", texts), List.copyOf(topics.values()));
    }

    /** Plain words in lower case, so that nothing in a prompt is taken for a query's syntax. */
    String query() {
        return whole().topics().stream()
                .map(topic -> topic.word().toLowerCase(Locale.ROOT))
                .distinct()
                .collect(Collectors.joining(" "));
    }

    private static double weight(Token token, String word, String sentence) {
        if (token.kind() == Token.Kind.WORD) {
            return word.length() < 2 || English.isStopWord(word) ? 0 : 1;
        } else if (token.kind() != Token.Kind.PAIR) {
            return 0;
        } else if (isIn(UnicodeScript.HANGUL, word.codePointAt(0))) {
            // Korean is spaced, and a word ends in grammar: its first two syllables stand for it.
            return token.start() > 0 && isIn(UnicodeScript.HANGUL, sentence.codePointBefore(token.start())) ? 0 : 1;
        }
        return word.codePoints().anyMatch(c -> isIn(UnicodeScript.HIRAGANA, c)) ? 0 : PAIR_WEIGHT;
    }

    private static boolean isIn(UnicodeScript script, int character) {
        return UnicodeScript.of(character) == script;
    }

    private static Set<String> terms(String words, Tokenizer tokenizer) {
        return tokenizer.tokens(words).stream().map(Token::term).collect(Collectors.toSet());
    }
}
