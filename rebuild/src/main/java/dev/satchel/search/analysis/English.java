package dev.satchel.search.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a stemmer does not know of English: words that say little, irregular forms and contractions. */
public final class English {
    private static final Set<String> STOP_WORDS = Set.of(split("""
            a about after all also am an and any are aren't as at be because been before being between both but by can
            could did didn't do does doesn't doing don't during each for from had has have having he her here hers
            herself him himself his how i if in into is isn't it its itself just many me might more most much my myself
            no nor not of on or other our ours she should so some such than that the their theirs them themselves then
            there these they this those through to too us very was wasn't we were what when where which while who whom
            whose why will with would you your yours yourself"""));

    /** Forms that are also common words of their own (left, saw, bit, rose) are not here. */
    private static final Map<String, String> REGULAR = forms("""
            become:became begin:began:begun break:broke:broken bring:brought build:built buy:bought catch:caught
            child:children choose:chose:chosen come:came deal:dealt dig:dug draw:drew:drawn drink:drank:drunk
            drive:drove:driven eat:ate:eaten fall:fell:fallen feed:fed feel:felt fight:fought find:found fly:flew:flown
            foot:feet forget:forgot:forgotten freeze:froze:frozen get:got:gotten give:gave:given go:went:gone:goes
            grow:grew:grown hang:hung hear:heard hide:hid:hidden hold:held index:indices keep:kept know:knew:known
            learn:learnt lose:lost make:made man:men matrix:matrices mean:meant meet:met mouse:mice
            override:overrode:overridden overwrite:overwrote:overwritten pay:paid rebuild:rebuilt rerun:reran
            rewrite:rewrote:rewritten ride:rode:ridden run:ran say:said see:seen seek:sought sell:sold send:sent
            shoot:shot show:shown sing:sang:sung sit:sat sleep:slept speak:spoke:spoken spend:spent stand:stood
            steal:stole:stolen stick:stuck swim:swam take:took:taken teach:taught tell:told think:thought
            throw:threw:thrown tooth:teeth understand:understood wake:woke:woken wear:wore:worn win:won woman:women
            write:wrote:written""");

    private static final List<String> CLITICS = List.of("s", "t", "d", "m", "re", "ve", "ll");

    private English() {}

    /** Whether the word, as written, is one that a query is better without. {@code IT} and {@code US} are not. */
    public static boolean isStopWord(String word) {
        String folded = Tokenizer.fold(word);
        int apostrophe = folded.indexOf('\'');
        boolean acronym = word.length() > 1 && Character.isUpperCase(word.charAt(1));
        return !acronym
                && (STOP_WORDS.contains(folded)
                        || (apostrophe > 0
                                && !folded.endsWith("'t")
                                && STOP_WORDS.contains(folded.substring(0, apostrophe))));
    }

    static String regular(String word) {
        return REGULAR.getOrDefault(word, word);
    }

    /** The ending that an apostrophe at this place brings, as in {@code can't}; empty if there is none. */
    static String cliticAt(String text, int at, int to) {
        if (at < to && (text.charAt(at) == '\'' || text.charAt(at) == '’')) {
            for (String clitic : CLITICS) {
                int end = at + 1 + clitic.length();
                if (end <= to
                        && text.regionMatches(true, at + 1, clitic, 0, clitic.length())
                        && (end == to || !Scripts.isSpacedWordCharacter(text.charAt(end)))) {
                    return clitic;
                }
            }
        }
        return "";
    }

    private static Map<String, String> forms(String table) {
        Map<String, String> regular = new HashMap<>();
        for (String row : split(table)) {
            String[] forms = row.split(":", -1);
            for (String form : forms) {
                regular.put(form, forms[0]);
            }
        }
        return regular;
    }

    private static String[] split(String words) {
        return words.replace('\n', ' ').split(" ", -1);
    }
}
