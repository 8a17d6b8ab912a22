package dev.satchel.search;

import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import java.util.List;

/**
 * A memory that was found, with its secrets masked.
 *
 * @param score comparable only within one search
 * @param line where the snippet is in the file, from 1
 * @param snippet the matching line, cut around the match if it is long
 * @param highlights the matches in the snippet, in order and apart
 */
public record SearchHit(
        String path,
        String name,
        Tier tier,
        String description,
        double score,
        int line,
        String snippet,
        List<Span> highlights) {

    public Source source() {
        return Source.of(path);
    }
}
