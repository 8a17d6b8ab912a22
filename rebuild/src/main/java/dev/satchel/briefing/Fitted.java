package dev.satchel.briefing;

/** A section cut to size, and how many of its items it holds. */
record Fitted(String text, int shown) {
    static final Fitted NOTHING = new Fitted("", 0);
}
