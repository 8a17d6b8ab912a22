package dev.satchel.bench;

import dev.satchel.base.Json;
import dev.satchel.files.FileStat;
import dev.satchel.files.PrivateFiles;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.team.Content;
import dev.satchel.team.Contribution;
import dev.satchel.team.TeamLayout;
import dev.satchel.text.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/**
 * Runs {@code team merge} in a 512 MB heap on 5 and on 50 members with 500 memories each, all in one project.
 *
 * <p>Arguments: a folder of markdown, how many of its pages make one memory (1 unless told), and which {@link Shape}s (all
 * unless told).
 */
public final class TeamMergeBench {

    private static final int RUNS = Integer.getInteger("runs", 3);
    private static final int EACH = 500;
    private static final List<String> TYPES =
            List.of("decision", "bugfix", "feature", "discovery", "refactor", "change");

    private enum Shape {
        /** A fifth repeat another member's, half of those with a sentence added. */
        MIXED,
        /** One text, each time with a word of its own: all are near one another. */
        NEAR,
        /** One text with 500 ticket numbers. Each member has each ticket, in their own order and with a line of their own. */
        TICKETS,
        /** One text, 25,000 times. */
        SAME
    }

    private TeamMergeBench() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path corpus = Path.of(args[0]);
        List<FileStat> files = ScratchHome.markdownIn(corpus);
        Collections.shuffle(files, new Random(1));
        List<String> pages = new ArrayList<>();
        for (FileStat file : files) {
            Text page = Text.decode(Files.readAllBytes(corpus.resolve(file.path())));
            // Example keys would be a merge's warning, as they never pass `share`.
            pages.add(SecretScanner.standard().mask(page.normalized()));
        }
        int length = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        for (Shape shape :
                args.length > 2 ? List.of(Shape.valueOf(args[2].toUpperCase(Locale.ROOT))) : List.of(Shape.values())) {
            double tenth = measure(shape, pages, length, 5);
            double whole = measure(shape, pages, length, 50);
            System.out.printf("%s: ten times the members take %.1fx the time%n", shape, whole / tenth);
        }
    }

    /** The median time of a first merge. */
    private static double measure(Shape shape, List<String> pages, int length, int members)
            throws IOException, InterruptedException {
        List<Timing> first = new ArrayList<>();
        List<Double> again = new ArrayList<>();
        Map<String, Object> report = Map.of();
        for (int run = 0; run < RUNS; run++) {
            try (ScratchHome home = new ScratchHome()) {
                Path team = home.resolve("");
                ProcessBuilder merge = home.satchel("team", "merge", "--json", team.toString());
                fill(team, shape, pages, length, members);
                first.add(Timing.of(merge));
                long start = System.nanoTime();
                report = Json.parseObject(Timing.outputOf(merge), "the report");
                again.add(Timing.millisSince(start));
            }
        }
        Timing timing = Timing.summary(first);
        int changed = Json.asList(report.get("changes")).size();
        System.out.printf("%d members: %.0f ms, %d MB resident, ", members, timing.millis(), timing.peakMegabytes());
        System.out.printf("%s joined, %s active; ", report.get("joined"), report.get("active"));
        System.out.printf("again %.0f ms, %d files changed%n", Timing.percentile(again, 50), changed);
        return timing.millis();
    }

    private static void fill(Path team, Shape shape, List<String> pages, int length, int members) throws IOException {
        Random random = new Random(members);
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String common = String.join("", pages.subList(0, length));
        List<String> earlier = new ArrayList<>();
        for (int i = 0; i < members * EACH; i++) {
            StringBuilder body = new StringBuilder(pages.get(i % pages.size()));
            random.ints(length - 1, 0, pages.size()).forEach(page -> body.append(pages.get(page)));
            String text = switch (shape) {
                case MIXED ->
                    i >= EACH && i % 5 == 0
                            ? earlier.get(random.nextInt(i - i % EACH))
                                    + (i % 10 == 0 ? "" : "\nChecked again last week.\n")
                            : body.toString();
                case NEAR -> common + "\nThis is about " + word(i) + ".\n";
                case TICKETS ->
                    common + "\nSee ticket " + (i + 7 * (i / EACH)) % EACH + ".\nAsk " + word(i / EACH) + ".\n";
                case SAME -> common;
            };
            if (shape == Shape.MIXED) {
                earlier.add(text);
            }
            LocalDate changed = today.minusDays(random.nextInt(365));
            Content content = new Content(
                    "page-" + i, "", TYPES.get(i % TYPES.size()), List.of(), List.of(), List.of(), false, text);
            Contribution.Days days = new Contribution.Days(changed, changed, today);
            Contribution sent = new Contribution("member-" + i / EACH, "page-" + i, "app", "", days, false, content);
            PrivateFiles.replaceDerived(team.resolve(sent.pathIn(TeamLayout.CONTRIBUTIONS)), sent.bytes());
        }
    }

    /** Letters only, since texts with other numbers are never joined. */
    private static String word(int number) {
        StringBuilder word = new StringBuilder("zq");
        Integer.toString(number).chars().forEach(digit -> word.appendCodePoint(digit - '0' + 'k'));
        return word + "x";
    }
}
