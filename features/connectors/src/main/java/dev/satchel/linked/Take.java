package dev.satchel.linked;

/** What to do about a difference. */
public enum Take {
    /** What a sync does: all that needs nobody. */
    HARMLESS,
    /** The same, with consent to deletions and rewrites. */
    CONSENTED,
    /** Both sides' changes, approved. */
    MERGE,
    /** This device's version, for the store too. */
    LOCAL,
    /** The store's version, approved. */
    STORE,
    SKIP
}
