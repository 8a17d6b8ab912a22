package dev.satchel.doctor;

import java.io.IOException;
import java.util.List;

/** Finds and mends one kind of damage to what is not the user's own files. */
interface Repair {
    /** Each as a sentence. It changes nothing. */
    List<String> find() throws IOException;

    /** Mends all that {@link #find} finds, and says what could not be brought back. */
    List<String> mend(DamagedFiles kept) throws IOException;
}
