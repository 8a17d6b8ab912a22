package dev.satchel.secrets;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How closely the text between a label and a value ties them together. */
enum Tie {
    /** In another sentence or line, or the label is part of a longer noun such as "password form". */
    FAR,
    /** In the same sentence. */
    NEAR,
    /** Right after the label, a verb such as "is", or a later colon. */
    STATED,
    /** Only an equals sign, colon or cell border lies between. */
    ASSIGNED;

    /** Room for a particle and an adverb of Korean, Japanese or Chinese, but not for a clause. */
    static final int SHORT_GAP = 10;

    private static final Set<String> VERBS = Chars.setOf(
            "is was are be to now remains becomes it's s use using still currently value enter type try ist lautet est es");
    private static final List<String> DEFINITE =
            List.of(" the ", " my ", " our ", " its ", " his ", " her ", " their ");
    private static final String SIGNS = ":=：＝|│→";
    private static final String QUOTING = " \t\"'`*\\“‘「『«";

    boolean isLoose() {
        return compareTo(NEAR) <= 0;
    }

    /** For the first word after a label. */
    static Tie ofFirst(String gap, boolean option) {
        if (gap.equals("><![CDATA[")) {
            return ASSIGNED;
        }
        int signs = 0;
        boolean plain = true;
        for (int i = 0; i < gap.length(); i++) {
            char c = gap.charAt(i);
            if (isSign(c) || (c == '>' && i == 0)) {
                signs++;
            } else {
                plain &= Chars.isOneOf(c, QUOTING)
                        || Chars.isOneOf(c, "]>-–—?")
                        || (signs > 0 && Chars.isOneOf(c, "[(bruLN") && i + 1 < gap.length());
            }
        }
        if (plain && !gap.contains("==") && !gap.contains("::") && !gap.contains("||")) {
            return signs > 0 || option ? ASSIGNED : STATED;
        }
        boolean argument = gap.equals("(\"") || gap.equals("('") || gap.equals("\", \"") || gap.equals("', '");
        boolean fallback = gap.startsWith(" || ") && gap.length() == 5;
        boolean aside = gap.equals("（") || gap.equals(" (`") || gap.equals(", `");
        boolean object = !gap.isEmpty() && Chars.isOneOf(gap.charAt(0), "를을を") && lastMark(gap) == 0;
        boolean topic = !gap.isEmpty() && gap.length() <= SHORT_GAP && isParticle(gap.charAt(0));
        return argument || fallback || aside || object || topic ? STATED : ofLater("", gap);
    }

    /** For a later word, given the word before it in lower case. */
    static Tie ofLater(String previous, String gap) {
        int last = lastMark(gap);
        if (last < 0) {
            return VERBS.contains(previous) ? STATED : NEAR;
        }
        char c = gap.charAt(last > 0 && gap.charAt(last) == '了' ? last - 1 : last);
        return isParticle(c) || (c != '|' && c != '│' && isSign(c)) ? STATED : NEAR;
    }

    /** For a word before the label, as in "use X as the password", "X (API key)" and "X 가 비밀번호". Null if it has none. */
    static @Nullable Tie ofEarlier(String gap, boolean endsPhrase) {
        int words = Chars.words(gap, 0, gap.length()).size();
        boolean verb = gap.startsWith("as ")
                || gap.startsWith("is ")
                || gap.startsWith("for the ")
                || gap.startsWith("for its ");
        if (verb && words <= 5) {
            return (isDefinite(gap) || gap.equals("as ")) && endsPhrase && !gap.startsWith("for") ? STATED : NEAR;
        }
        boolean aside = (gap.startsWith("(") || gap.contains("# ") || gap.contains("// ")) && words <= 2;
        boolean eastAsian = !gap.isEmpty() && gap.charAt(0) >= 0x2E80 && gap.length() < 20 && !gap.contains("。");
        boolean sameSentence = words <= 8 && !gap.contains(". ") && isDefinite(" " + gap);
        return aside || eastAsian ? NEAR : sameSentence ? FAR : null;
    }

    private static boolean isDefinite(String gap) {
        return DEFINITE.stream().anyMatch(gap::contains);
    }

    /** The Korean, Japanese and Chinese for "is" and "to". */
    static boolean isParticle(char c) {
        return Chars.isOneOf(c, "는은가이はが是为為成");
    }

    static boolean isSign(char c) {
        return Chars.isOneOf(c, SIGNS);
    }

    private static int lastMark(String gap) {
        int last = gap.length() - 1;
        while (last >= 0 && (Chars.isOneOf(gap.charAt(last), QUOTING) || gap.charAt(last) == '、')) {
            last--;
        }
        return last;
    }
}
