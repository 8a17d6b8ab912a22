package dev.satchel.transfer;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;

/** A second opinion on a file that resembles some of the target's, but too little to call it a rename. */
public interface RenameAdvisor {
    RenameAdvisor NONE = (path, text, candidates) -> Optional.empty();

    /**
     * The candidate that is this file under another name, if one is. Every text has passed its store's gate, and none
     * is from an encrypted folder. An answer that is no candidate is ignored.
     *
     * @param candidates the target's paths and texts, the most alike first
     */
    Optional<String> sameAs(String path, String text, Map<String, String> candidates) throws IOException;
}
