package dev.satchel.command;

import static java.util.Objects.requireNonNullElse;

/** Satchel's version, from the jar's manifest. */
public final class Version {
    private Version() {}

    public static String current() {
        return requireNonNullElse(Version.class.getPackage().getImplementationVersion(), "development");
    }
}
