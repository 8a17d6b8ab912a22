package dev.satchel.command;

/** What an argument or an option's value is, which decides how the REPL completes it. */
public enum Values {
    TEXT,
    MEMORY,
    TIER,
    TYPE,
    FILE,
    STORE,
    DEVICE,
    SETTING,
    COMMAND,
    AGENT
}
