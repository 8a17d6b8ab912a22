package dev.satchel.secrets;

import java.util.ArrayDeque;
import java.util.Deque;

/** Sizes a pattern before it is compiled: RE2J writes counted repeats out, so nested ones can exhaust the heap. */
final class PatternCost {
    private PatternCost() {}

    /** About how many steps the compiled pattern has. Syntax errors are left to the compiler. */
    static double estimate(String pattern) {
        Deque<Double> outer = new ArrayDeque<>();
        double group = 0;
        double last = 0;
        int at = 0;
        while (at < pattern.length()) {
            char c = pattern.charAt(at);
            int repeatEnd = c == '{' ? Chars.skip(pattern, at + 1, pattern.length(), "0123456789,") : at;
            int next = at + 1;
            if (c == '(') {
                int flagsEnd = Chars.skip(pattern, next, pattern.length(), "?imsU-");
                if (Chars.at(pattern, next) == '?' && Chars.at(pattern, flagsEnd) == ')') {
                    next = flagsEnd + 1; // A repeat after bare flags applies to what came before them.
                } else {
                    outer.push(group);
                    group = 0;
                }
            } else if (c == ')' && !outer.isEmpty()) {
                last = group + 1;
                group = outer.pop() + last;
            } else if (c == '{' && Chars.at(pattern, repeatEnd) == '}') {
                int times = largestNumber(pattern, next, repeatEnd);
                group += last * (times - 1);
                last *= times;
                next = repeatEnd + 1;
            } else if (pattern.startsWith("\\Q", at)) {
                int close = pattern.indexOf("\\E", at);
                next = close < 0 ? pattern.length() : close + 2;
                group += next - at;
            } else if (!Chars.isOneOf(c, "*+?")) {
                next = atomEnd(pattern, at);
                last = 1;
                group++;
            }
            at = next;
        }
        return group;
    }

    private static int largestNumber(String pattern, int from, int to) {
        int largest = 1;
        int number = 0;
        for (int i = from; i < to; i++) {
            number = pattern.charAt(i) == ',' ? 0 : Math.min(100_000, number * 10 + pattern.charAt(i) - '0');
            largest = Math.max(largest, number);
        }
        return largest;
    }

    private static int atomEnd(String pattern, int start) {
        if (pattern.startsWith("\\x{", start)) {
            return Math.max(start + 3, pattern.indexOf('}', start) + 1);
        } else if (pattern.charAt(start) != '[') {
            return start + (pattern.charAt(start) == '\\' ? 2 : 1);
        }
        int first = start + (Chars.at(pattern, start + 1) == '^' ? 2 : 1);
        int at = first;
        while (at < pattern.length() && (at == first || pattern.charAt(at) != ']')) {
            int named = pattern.startsWith("[:", at) ? pattern.indexOf(":]", at) : -1;
            at = named >= 0 ? named + 2 : at + (pattern.charAt(at) == '\\' ? 2 : 1);
        }
        return at + 1;
    }
}
