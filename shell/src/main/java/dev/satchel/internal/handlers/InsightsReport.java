package dev.satchel.internal.handlers;

import dev.satchel.base.Json;
import dev.satchel.command.Call;
import dev.satchel.command.Reply;
import dev.satchel.console.Table;
import dev.satchel.team.insights.Insights;
import dev.satchel.team.insights.Profile;
import dev.satchel.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What {@code team insights} prints. One person is only ever beside the mean, never beside another. */
final class InsightsReport {
    private static final int MOST_GAPS = 30;

    private InsightsReport() {}

    /** With no member, only the mean is shown. */
    static void show(Call call, Insights insights, String member) {
        Reply reply = call.field("enabled", !insights.profiles().isEmpty())
                .field("member", member)
                .list("members", insights.profiles().entrySet(), one -> json(one.getKey(), one.getValue()))
                .field("mean", json("", insights.mean()))
                .list("gaps", insights.gaps(), JsonViews::of);
        Profile own = insights.profiles().get(member);
        if (insights.profiles().isEmpty()) {
            reply.say("Insights are off: nobody in the team has opted in.");
        } else {
            reply.table(table(member, own, insights.mean()))
                    .say("The mean is of " + Words.count(insights.profiles().size(), "member") + " who opted in.\n");
            showGaps(reply, insights.gaps());
        }
        if (own == null && (!member.isEmpty() || insights.profiles().isEmpty())) {
            reply.hint("`satchel team insights --enable` opts you in, and lets the team see your profile.");
        }
    }

    private static Table table(String member, @Nullable Profile own, Profile mean) {
        Map<String, Function<Profile, String>> rows = new LinkedHashMap<>();
        rows.put("Contributions", profile -> number(profile.contributions()));
        mean.types()
                .keySet()
                .forEach(type -> rows.put(
                        "Type: " + type, profile -> percent(profile.types().getOrDefault(type, 0.0))));
        rows.put(
                "Concepts",
                profile -> number(profile.concepts()) + ", " + percent(profile.coverage()) + " of the team's");
        rows.put("Files", profile -> number(profile.files()));
        rows.put("Their folders", profile -> number(profile.folders()));
        rows.put("Concentration", profile -> percent(profile.concentration()));
        rows.put("A week, of the last 12", profile -> number(profile.perWeek()));
        rows.put("Steadiness", profile -> percent(profile.steadiness()));
        rows.put("Survived the merge", profile -> percent(profile.survival()));
        Table table = own == null ? new Table("Measure", "Team mean") : new Table("Measure", member, "Team mean");
        rows.forEach((label, cell) -> table.row(
                own == null
                        ? new String[] {label, cell.apply(mean)}
                        : new String[] {label, cell.apply(own), cell.apply(mean)}));
        return table;
    }

    private static void showGaps(Reply reply, List<Insights.Gap> gaps) {
        if (gaps.isEmpty()) {
            reply.say("No concept is known to one member only.");
            return;
        }
        Table table = new Table("Only one member knows", "Memories", "Who");
        gaps.stream()
                .limit(MOST_GAPS)
                .forEach(gap -> table.row(
                        gap.concept(),
                        String.valueOf(gap.memories()),
                        gap.member().isEmpty() ? "(not opted in)" : gap.member()));
        reply.table(table);
        if (gaps.size() > MOST_GAPS) {
            reply.say("… and " + (gaps.size() - MOST_GAPS) + " more; --json lists all.");
        }
    }

    private static Map<String, Object> json(String name, Profile profile) {
        return Json.object(
                "name", name,
                "contributions", round(profile.contributions()),
                "types", round(profile.types()),
                "concepts", round(profile.concepts()),
                "coverage", round(profile.coverage()),
                "files", round(profile.files()),
                "folders", round(profile.folders()),
                "concentration", round(profile.concentration()),
                "weeks", round(profile.weeks()),
                "perWeek", round(profile.perWeek()),
                "steadiness", round(profile.steadiness()),
                "survival", round(profile.survival()));
    }

    private static Map<String, Double> round(Map<String, Double> values) {
        Map<String, Double> rounded = new TreeMap<>(values);
        rounded.replaceAll((key, value) -> round(value));
        return rounded;
    }

    private static double round(double value) {
        return Math.round(value * 1000) / 1000.0;
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replaceFirst("\\.0$", "");
    }

    private static String percent(double share) {
        return Math.round(share * 100) + "%";
    }
}
