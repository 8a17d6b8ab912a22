package dev.satchel.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Prints rows of a markdown table. The two sides of a row take turns, so that a change in load falls on both. */
final class PeerTable {
    /** One run, which returns the milliseconds that count. {@code turn} tells the runs apart. */
    interface Side {
        double run(int turn) throws IOException, InterruptedException;
    }

    private PeerTable() {}

    static void begin() {
        System.out.println("\n| What | Satchel | Peer | Its time | Ratio | Target |\n|---|---|---|---|---|---|");
    }

    /** With more than three runs, a further fifth of them go first and do not count. A target of 0 is none. */
    static void row(String what, Side ours, String peer, Side theirs, int runs, double target)
            throws IOException, InterruptedException {
        List<Double> ourTimes = new ArrayList<>();
        List<Double> theirTimes = new ArrayList<>();
        int warmUps = runs > 3 ? Math.max(1, runs / 5) : 0;
        for (int turn = 0; turn < warmUps + runs; turn++) {
            ourTimes.add(ours.run(turn));
            theirTimes.add(theirs.run(turn));
        }
        double our = Timing.percentile(ourTimes.subList(warmUps, warmUps + runs), 50);
        double their = Timing.percentile(theirTimes.subList(warmUps, warmUps + runs), 50);
        String verdict = target == 0
                ? ""
                : String.format(Locale.ROOT, "%.2f, %s", target, our / their <= target ? "met" : "missed");
        System.out.printf(Locale.ROOT, "| %s | %,.0f ms | %s | %,.0f ms ", what, our, peer, their);
        System.out.printf(Locale.ROOT, "| %.2f | %s |%n", our / their, verdict);
    }
}
