package dev.satchel.bench.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What is searched for: two words in a row from random files, so that every tool has a hit. */
final class Queries {
    private static final Pattern TWO_WORDS = Pattern.compile("(?<= )\\p{L}{5,} \\p{L}{5,}(?= )");
    private static final int WANTED = 48;

    private Queries() {}

    static List<String> from(World world) throws IOException {
        Random random = new Random(1);
        List<String> queries = new ArrayList<>();
        for (int tries = 0; tries < 1000 && queries.size() < WANTED; tries++) {
            String page = world.pages().get(random.nextInt(world.pages().size()));
            List<String> pairs = TWO_WORDS
                    .matcher(new String(Files.readAllBytes(world.resolve("other/" + page)), UTF_8))
                    .results()
                    .map(MatchResult::group)
                    .toList();
            if (!pairs.isEmpty()) {
                queries.add(pairs.get(random.nextInt(pairs.size())));
            }
        }
        if (queries.isEmpty()) {
            throw new IOException("The corpus has no two words in a row to search for.");
        }
        return queries;
    }
}
