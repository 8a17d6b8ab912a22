package dev.satchel.command;

import dev.satchel.base.SatchelException;

/** How a command ended. The codes are a contract with scripts. */
public enum Exit {
    DONE(0, "Done"),
    FAILED(1, "Failed; nothing was lost"),
    USAGE(2, "Wrong usage"),
    NEEDS_PERSON(3, "Done, but something needs a person"),
    UNREACHABLE(4, "The remote could not be reached; local work goes out with the next sync");

    private final int code;
    private final String meaning;

    Exit(int code, String meaning) {
        this.code = code;
        this.meaning = meaning;
    }

    static Exit of(SatchelException.Kind kind) {
        return switch (kind) {
            case FAILED, CANCELLED -> FAILED;
            case USAGE -> USAGE;
            case UNREACHABLE -> UNREACHABLE;
        };
    }

    public int code() {
        return code;
    }

    public String meaning() {
        return meaning;
    }
}
