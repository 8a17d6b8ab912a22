package dev.satchel.search.analysis;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;

/** A day or a month that a text names, and where. The year or the day is 0 if the text leaves it out. */
public record NamedDate(int year, int month, int day, int start, int end) {
    private static final int DAYS_BEFORE = 3;
    private static final int DAYS_AFTER = 7;

    /** The term that a query for this date looks for. No word starts with its first character. */
    public String term() {
        return term(year, month, day);
    }

    /** The terms of every query that this date answers: for itself, for its month, and for both in any year. */
    public List<String> answers() {
        List<String> terms = new ArrayList<>(List.of(term(0, month, 0)));
        if (year > 0) {
            terms.add(term(year, month, 0));
        }
        if (day > 0) {
            terms.add(term(0, month, day));
        }
        if (year > 0 && day > 0) {
            terms.add(term());
        }
        return terms;
    }

    /** The terms of the days around this date, more of them after it: things are written down once they are over. */
    public List<String> nearby() {
        YearMonth whole = YearMonth.of(yearOrLeapYear(), month);
        LocalDate first = whole.atDay(Math.max(day, 1));
        LocalDate last = day > 0 ? first : whole.atEndOfMonth();
        List<String> terms = new ArrayList<>();
        for (int days = day > 0 ? -DAYS_BEFORE : 1; days <= DAYS_AFTER; days++) {
            LocalDate near = (days < 0 ? first : last).plusDays(days);
            terms.add(term(year > 0 ? near.getYear() : 0, near.getMonthValue(), near.getDayOfMonth()));
        }
        return terms;
    }

    boolean exists() {
        return month >= 1
                && month <= 12
                && (day == 0 || day <= LocalDate.of(yearOrLeapYear(), month, 1).lengthOfMonth());
    }

    private int yearOrLeapYear() {
        return year > 0 ? year : 2000;
    }

    private static String term(int year, int month, int day) {
        return "@" + year + "-" + month + "-" + day;
    }
}
