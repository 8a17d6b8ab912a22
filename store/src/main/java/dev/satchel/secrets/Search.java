package dev.satchel.secrets;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Runs a set of rules over text: one pass for the keywords, each of which wakes its rule. */
final class Search {
    /** How many layers of base64 are opened. */
    private static final int WRAPPINGS = 2;

    /** One rule at work on one text. It hears of its keywords in order, and may put work off until the end. */
    interface Finder {
        void keyword(String keyword, int start);

        void finish();
    }

    private final List<Rule> rules;
    private final List<String> words = new ArrayList<>();
    private final int[] ruleOfWord;
    private final Keywords keywords;
    private final Rule unlisted;
    private final List<Rule> withoutKeywords = new ArrayList<>();

    Search(List<Rule> rules) {
        this.rules = rules;
        Rule byShape = null;
        for (Rule rule : rules) {
            words.addAll(rule.keywords());
            if (rule.keywords().isEmpty() && rule.pattern() != null) {
                withoutKeywords.add(rule);
            } else if (rule.keywords().isEmpty()) {
                byShape = rule;
            }
        }
        unlisted = Objects.requireNonNull(byShape);
        ruleOfWord = new int[words.size()];
        int word = 0;
        for (int r = 0; r < rules.size(); r++) {
            for (int k = 0; k < rules.get(r).keywords().size(); k++) {
                ruleOfWord[word++] = r;
            }
        }
        keywords = new Keywords(words);
    }

    List<Match> in(String text) {
        return in(text, WRAPPINGS);
    }

    private List<Match> in(String text, int wrappings) {
        Pass pass = new Pass(text);
        keywords.find(text, pass);
        for (Finder finder : pass.awake) {
            finder.finish();
        }
        for (Rule rule : withoutKeywords) {
            new PatternFinder(rule, text, pass.matches).search(0, text.length());
        }
        UnlistedKeys keys = new UnlistedKeys(unlisted, text);
        if (wrappings > 0) {
            for (Base64Runs.Run run : Base64Runs.holdingText(text, keys)) {
                List<Match> inside = in(run.decoded(), wrappings - 1);
                if (!inside.isEmpty()) {
                    pass.matches.add(new Match(inside.get(0).rule().wrapped(), run.start(), run.end()));
                }
            }
        }
        return keys.addTo(Match.merged(pass.matches));
    }

    private final class Pass implements Keywords.Listener {
        final List<Match> matches = new ArrayList<>();
        final List<Finder> awake = new ArrayList<>();
        private final Finder[] finders = new Finder[rules.size()];
        private final String text;

        Pass(String text) {
            this.text = text;
        }

        @Override
        public void found(int keyword, int end) {
            int index = ruleOfWord[keyword];
            if (finders[index] == null) {
                Rule rule = rules.get(index);
                finders[index] = rule.pattern() == null
                        ? new LabelFinder(rule, text, matches)
                        : new PatternFinder(rule, text, matches);
                awake.add(finders[index]);
            }
            String word = words.get(keyword);
            finders[index].keyword(word, end - word.length());
        }
    }
}
