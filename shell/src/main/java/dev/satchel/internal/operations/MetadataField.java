package dev.satchel.internal.operations;

import dev.satchel.internal.scope.Metadata;

/** The fields that say how long a memory holds and what it is about. Commands, MCP and the dashboard offer each row. */
public enum MetadataField {
    SUPERSEDES(
            Metadata.SUPERSEDES,
            "supersedes",
            "NAME",
            true,
            "A memory that this one replaces, and that agents then no longer get"),
    EXPIRES(
            Metadata.EXPIRES,
            "expires",
            "DATE",
            false,
            "The last day on which it holds: a date such as 2026-03-01, a span such as 30d, or never"),
    PATHS(
            Metadata.PATHS,
            "path",
            "GLOB",
            true,
            "Files of the project, such as src/billing/**. An agent that opens one is given the memory");

    /** In the frontmatter, and for MCP and the dashboard. */
    public final String key;

    public final String option;
    public final String valueName;
    public final boolean isList;
    public final String help;

    MetadataField(String key, String option, String valueName, boolean isList, String help) {
        this.key = key;
        this.option = option;
        this.valueName = valueName;
        this.isList = isList;
        this.help = help;
    }
}
