package dev.satchel.console;

import dev.satchel.home.Environment;

/** Which of the standard streams are terminals, and whether they may be styled. */
public record Screen(boolean input, boolean output, boolean errors, boolean colour) {
    /** Java 17 can only tell whether input and output both are terminals, so the launcher says which. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() is not in Java 17.
    public static Screen detect(Environment environment) {
        String told = System.getProperty("satchel.terminals");
        return of(told != null ? told : System.console() == null ? "" : "012", environment);
    }

    /** {@code streams} holds the number of each standard stream that is a terminal. */
    public static Screen of(String streams, Environment environment) {
        boolean dumb = environment.get("TERM").filter("dumb"::equals).isPresent();
        return new Screen(
                streams.contains("0"),
                streams.contains("1"),
                streams.contains("2") && !dumb,
                !dumb && environment.get("NO_COLOR").isEmpty());
    }
}
