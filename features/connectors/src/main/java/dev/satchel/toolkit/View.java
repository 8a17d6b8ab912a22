package dev.satchel.toolkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file on this device and its copy in the store, both in their common form. Null stands for no file. */
public sealed interface View permits TextView, SettingsView {
    /** A file as it is on one side. {@code name} names it in errors, and its ending tells the format. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Side(String name, byte @Nullable [] bytes) {}

    byte @Nullable [] here();

    byte @Nullable [] stored();

    /** A common form from an earlier time, or {@link #here}, as today's rules and overrides would have it. */
    default byte @Nullable [] underTodaysRules(byte @Nullable [] common) {
        return common;
    }

    default boolean same(byte @Nullable [] one, byte @Nullable [] other) {
        return Arrays.equals(one, other);
    }

    /** A file name that makes {@link dev.satchel.merge.Merge} treat the common form rightly. */
    String mergeName();

    /** The bytes that give the local file this common form, and keep all that it hides. */
    byte @Nullable [] toLocal(byte @Nullable [] common);

    byte @Nullable [] toStore(byte @Nullable [] common);

    /** Why taking this form in would run something or widen permissions, if it would. */
    Optional<String> danger(byte @Nullable [] incoming);

    /** What both sides changed, and of which {@code merged} has only the store's. */
    default String clash(byte @Nullable [] base, byte @Nullable [] merged) {
        return "both sides differ in a way that cannot be merged";
    }

    /** As much of this form as can be taken in without {@link #danger}. */
    default byte @Nullable [] harmlessPart(byte @Nullable [] incoming) {
        return here();
    }

    /** The keys of the local file that do not travel, for the user to know. */
    default List<String> deviceKeys() {
        return List.of();
    }
}
