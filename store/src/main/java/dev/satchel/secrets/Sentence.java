package dev.satchel.secrets;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the words after a label, and says how each is tied to it. */
final class Sentence {
    /** After any other word, the label was part of a longer name, such as "password manager". */
    private static final Set<String> LEAD_TO_VALUE = Chars.setOf(
            "is was for of on to in at now set reset from that which we i you has had will should as with value here"
                    + " still remains stays given");

    /** After these, it certainly was. */
    private static final Set<String> NOUNS = Chars.setOf("bug check checks field flow form hashing input logic manager"
            + " module page policy prompt rules screen service strength test tests validation");

    private static final Set<String> HASHES = Chars.setOf("commit commits sha hash digest checksum fingerprint uuid");

    private final boolean option;
    private final boolean unspaced;
    private String previous = "";
    private boolean first = true;
    private boolean aboutValue = true;
    private boolean otherNoun;
    private boolean aboutIdentifier;
    private boolean hashExpected;
    private boolean over;
    private boolean wrapped;

    /** @param unspaced whether the label is in a script that needs no space before the value */
    Sentence(boolean option, boolean unspaced) {
        this.option = option;
        this.unspaced = unspaced;
    }

    /** Takes in the next word. Null means that it cannot be the value. */
    @Nullable
    Tie tie(String gap, String word, boolean afterFullStop) {
        Tie tie = first && !wrapped ? Tie.ofFirst(gap, option) : Tie.ofLater(previous, gap);
        over |= afterFullStop || gap.contains("。");
        if (otherNoun || (over && !previous.equals("it's") && !previous.equals("is"))) {
            tie = Tie.FAR;
        } else if (!over && !aboutValue && gap.contains(":")) {
            tie = Tie.NEAR;
        }
        boolean ruledOut = (first && gap.isEmpty() && !unspaced)
                || (hashExpected && Shapes.isHex(word))
                || (wrapped && !previous.equals("is") && !previous.equals("was"));
        previous = word.toLowerCase(Locale.ROOT);
        hashExpected |= HASHES.contains(previous);
        if (first && gap.equals(" ")) {
            aboutValue = LEAD_TO_VALUE.contains(previous) || previous.endsWith("ed") || Chars.isDigit(word.charAt(0));
            otherNoun = NOUNS.contains(previous);
            aboutIdentifier = Verdict.namesIdentifier(previous);
        } else if (first && gap.strip().length() > Tie.SHORT_GAP) {
            aboutValue = false; // East Asian words went by.
        }
        first = false;
        return ruledOut ? null : tie;
    }

    /** Moves to the next line, if the sentence can go on there: once at most. */
    boolean wrap() {
        boolean can = !wrapped && !over && aboutValue;
        wrapped = true;
        return can;
    }

    boolean isWrapped() {
        return wrapped;
    }

    boolean isAboutValue() {
        return aboutValue;
    }

    /** As in "key fingerprint" or "token id". */
    boolean isAboutIdentifier() {
        return aboutIdentifier;
    }
}
