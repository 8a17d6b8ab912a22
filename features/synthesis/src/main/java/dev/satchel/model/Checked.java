package dev.satchel.model;

import java.util.List;

/**
 * What a model said, after both checks.
 *
 * @param claims all that were kept, verified or not. Once the result is rejected, no more are asked for.
 */
public record Checked(List<Claim> claims) {
    private static final int MOST_UNVERIFIED = 3;

    public List<Claim> unverified() {
        return claims.stream().filter(claim -> !claim.isVerified()).toList();
    }

    boolean isRejected() {
        return unverified().size() > MOST_UNVERIFIED;
    }

    /** More than three claims were unsupported, so nothing of the result may be used. */
    public static final class Rejected extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final transient List<Claim> unsupported;

        Rejected(List<Claim> unsupported) {
            super(
                    "The model's result was rejected: its sources do not support " + unsupported.size()
                            + " of its claims. The old text was kept.",
                    null,
                    false,
                    false);
            this.unsupported = unsupported;
        }

        public List<Claim> unsupported() {
            return unsupported;
        }
    }
}
