package dev.satchel.team.share;

import java.util.List;

/**
 * Which memories a share means. With nothing in it, none.
 *
 * @param names memories by name or path; for a withdrawal also by id
 * @param updates whether all that was shared before is meant too
 * @param withdraws whether they are taken back rather than sent
 */
public record Selection(List<ShareFilter> filters, List<String> names, boolean updates, boolean withdraws) {
    public boolean isEmpty() {
        return filters.stream().allMatch(ShareFilter::isEmpty) && names.isEmpty() && !updates;
    }
}
