package dev.satchel.settings;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** Numbers as JSON5 and TOML write them. Equal numbers are equal objects, whichever format they came from. */
final class Numbers {
    private Numbers() {}

    static Number of(String written) {
        String text = written.replace("_", "").toLowerCase(Locale.ROOT);
        boolean negative = text.startsWith("-");
        String digits = negative || text.startsWith("+") ? text.substring(1) : text;
        if (digits.startsWith("inf")) {
            return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if (digits.equals("nan")) {
            return Double.NaN;
        }
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
        if (radix == 10 && (digits.contains(".") || digits.contains("e"))) {
            try {
                return new BigDecimal(text);
            } catch (NumberFormatException exponentTooLarge) {
                return Double.valueOf(text);
            }
        }
        BigInteger size = new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
        BigInteger whole = negative ? size.negate() : size;
        if (whole.bitLength() < Integer.SIZE) {
            return whole.intValue();
        }
        return whole.bitLength() < Long.SIZE ? (Number) whole.longValue() : whole;
    }
}
