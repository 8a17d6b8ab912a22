package dev.satchel.team;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Text;
import dev.satchel.usage.Score;
import java.io.IOException;
import java.util.Map;

/**
 * A team's {@code satchel-team.json}. Nothing in it runs a program or names a server.
 *
 * @param cap how many memories of a project stay active
 * @param clearAfterDays how long a merged contribution stays in its member's folder
 * @param insights whether the team as a whole has opted in to profiles
 * @param withUsage the weights of type, recency and reads
 * @param withoutUsage the weights of type, recency and the share of members who have a memory
 */
public record TeamSettings(
        String name, int cap, int clearAfterDays, boolean insights, Score withUsage, Score withoutUsage) {
    public static final int USUAL_CAP = 500;

    private static final int FORMAT = 1;
    private static final int MAX_BYTES = 64 << 10;

    /** The defaults where the file or a key is missing. */
    public static TeamSettings read(TeamFiles files) throws IOException {
        byte[] bytes = files.read(TeamLayout.SETTINGS, MAX_BYTES);
        Map<String, Object> json =
                Json.parseObject(bytes == null ? "" : Text.decode(bytes).content(), TeamLayout.SETTINGS);
        if (whole(json, "format", FORMAT, 1) > FORMAT) {
            throw SatchelException.failed(
                    "The team's repository has a later format than this Satchel knows.", "Update Satchel.");
        }
        return new TeamSettings(
                TeamLayout.slug(Json.asString(json.get("name")), ""),
                whole(json, "cap", USUAL_CAP, 1),
                whole(json, "clearAfterDays", 30, 0),
                Json.asString(json.get("insights")).equals("true"),
                weights(json, "scoreWithUsage", "reads", new Score(0.3, 0.2, 0.5)),
                weights(json, "scoreWithoutUsage", "members", new Score(0.4, 0.3, 0.3)));
    }

    private static Score weights(Map<String, Object> json, String key, String third, Score standard) {
        Map<String, Object> weights = Json.asObject(json.get(key));
        return new Score(
                number(weights, "type", standard.typeWeight()),
                number(weights, "recency", standard.recencyWeight()),
                number(weights, third, standard.demandWeight()));
    }

    private static int whole(Map<String, Object> json, String key, int standard, int least) {
        double value = number(json, key, standard);
        if (value < least || value != (int) value) {
            throw wrong(key, "a whole number, at least " + least);
        }
        return (int) value;
    }

    private static double number(Map<String, Object> json, String key, double standard) {
        if (json.getOrDefault(key, standard) instanceof Number number
                && number.doubleValue() >= 0
                && number.doubleValue() <= Integer.MAX_VALUE) {
            return number.doubleValue();
        }
        throw wrong(key, "a number that is not negative");
    }

    private static SatchelException wrong(String key, String wanted) {
        return SatchelException.failed(
                "`" + key + "` in " + TeamLayout.SETTINGS + " must be " + wanted + ".",
                "Mend it in the team's repository, or remove the key to get the default.");
    }
}
