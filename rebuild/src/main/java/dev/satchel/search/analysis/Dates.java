package dev.satchel.search.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds dates however they are written: 2026-01-05, 5 Jan 2026, January 5th, 1/5/2026, 2026年1月5日, Jan 2026. */
public final class Dates {
    private static final List<String> MONTHS = List.of(
            "january february march april may june july august september october november december".split(" ", -1));

    private Dates() {}

    /** Compiled only once a digit is met. Each is tried where a number starts, and is named for its groups. */
    private static final class Forms {
        static final String YEAR = "((?:19|20)\\d\\d)(?!\\d)";
        static final String DAY = "(\\d\\d?)(?:st|nd|rd|th)?";
        static final Pattern YEAR_MONTH_DAY = Pattern.compile(
                YEAR + "(?:[-/._]|\\. | ?[年년] ?)(\\d\\d?)(?:(?:[-/._]|\\. | ?[月월] ?)(\\d\\d?)[日일号]?|[月월])?(?!\\d)");
        static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)(?![0-9a-f])");
        static final Pattern EITHER_ORDER = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.]" + YEAR);
        static final Pattern MONTH_DAY = Pattern.compile("(\\d\\d?) ?[月월](?: ?(\\d\\d?) ?[日일号])?");
        static final Pattern DAY_NAME_YEAR =
                Pattern.compile(DAY + "(?: of |\\. |[ -])?([A-Za-z]{3,9})\\b(?:\\.?(?:, ?|[ -])" + YEAR + ")?");
        static final Pattern YEAR_AFTER_NAME = Pattern.compile(YEAR);
        static final Pattern DAY_AFTER_NAME = Pattern.compile(DAY + "\\b(?!:\\d)(?:(?:, ?|[ -])" + YEAR + ")?");
    }

    /** The dates in a stretch of text. One like 3/4/2026 is given both ways. */
    public static List<NamedDate> find(String text, int from, int to) {
        List<NamedDate> dates = new ArrayList<>();
        for (int at = from; at < to; at++) {
            if (isDigit(text.charAt(at))) {
                int digits = at;
                while (digits < to && isDigit(text.charAt(digits))) {
                    digits++;
                }
                if (at == from || !isAsciiLetter(text.charAt(at - 1))) {
                    read(text, from, at, digits - at, to, dates);
                }
                at = Math.max(
                                digits,
                                dates.isEmpty()
                                        ? 0
                                        : dates.get(dates.size() - 1).end())
                        - 1;
            }
        }
        return dates;
    }

    /** The month that a word names in full, from 1; or 0. */
    public static int monthNamed(String word) {
        return MONTHS.indexOf(word.toLowerCase(Locale.ROOT)) + 1;
    }

    private static void read(String text, int from, int at, int digits, int to, List<NamedDate> dates) {
        Matcher m = (digits == 8 ? Forms.COMPACT : Forms.YEAR_MONTH_DAY)
                .matcher(text)
                .region(at, to);
        if (digits >= 4 && m.lookingAt()) {
            add(number(m, 1), number(m, 2), number(m, 3), at, m.end(), dates);
        } else if (m.usePattern(Forms.EITHER_ORDER).lookingAt()) {
            add(number(m, 3), number(m, 1), number(m, 2), at, m.end(), dates);
            add(number(m, 3), number(m, 2), number(m, 1), at, m.end(), dates);
        } else if (m.usePattern(Forms.MONTH_DAY).lookingAt()) {
            add(0, number(m, 1), number(m, 2), at, m.end(), dates);
        } else if (m.usePattern(Forms.DAY_NAME_YEAR).lookingAt() && month(m.group(2)) > 0) {
            // "Step 2 may fail" names no date.
            if (m.group(3) != null || !m.group(2).equals("may") || m.end() == to) {
                add(number(m, 3), month(m.group(2)), number(m, 1), at, m.end(), dates);
            }
        } else {
            readAfterMonthName(text, from, at, m, dates);
        }
    }

    private static void readAfterMonthName(String text, int from, int at, Matcher m, List<NamedDate> dates) {
        int end = at;
        while (end > from && at - end < 2 && " ,.-".indexOf(text.charAt(end - 1)) >= 0) {
            end--;
        }
        int start = end;
        while (start > from && isAsciiLetter(text.charAt(start - 1))) {
            start--;
        }
        int month = month(text.substring(start, end));
        if (month > 0 && m.usePattern(Forms.YEAR_AFTER_NAME).lookingAt()) {
            add(number(m, 1), month, 0, start, m.end(), dates);
        } else if (month > 0 && m.usePattern(Forms.DAY_AFTER_NAME).lookingAt()) {
            add(number(m, 2), month, number(m, 1), start, m.end(), dates);
        }
    }

    private static int month(String word) {
        for (int month = 0; month < MONTHS.size() && word.length() >= 3; month++) {
            if (MONTHS.get(month).regionMatches(true, 0, word, 0, word.length())) {
                return month + 1;
            }
        }
        return 0;
    }

    private static void add(int year, int month, int day, int start, int end, List<NamedDate> dates) {
        NamedDate date = new NamedDate(year, month, day, start, end);
        if (date.exists()) {
            dates.add(date);
        }
    }

    private static int number(Matcher m, int group) {
        return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isAsciiLetter(char c) {
        return c < 0x80 && Character.isLetter(c);
    }
}
