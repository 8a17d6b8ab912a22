package dev.satchel.gate;

import java.util.List;

/**
 * A file that stays on this device.
 *
 * @param reason completes "Held back PATH: "
 * @param id what {@code allow} takes to release the file as a whole; empty if nothing can, or if there are findings
 */
public record Hold(String path, String reason, String id, List<Finding> findings) {

    public static Hold because(String path, String reason) {
        return new Hold(path, reason, "", List.of());
    }
}
