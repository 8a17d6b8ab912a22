package dev.satchel.team;

import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A member's own file, which is never cleared.
 *
 * @param stores digests that let a member's second device find the folder, and a namesake avoid it
 * @param insights whether the member has opted in to a profile
 * @param withdrawn digests of the memories that they took back, which no filter sends again
 * @param reads how often they read each contribution, by id
 */
public record Member(
        String name, List<String> stores, boolean insights, List<String> withdrawn, Map<String, Integer> reads) {
    static final String FILE = "_member.md";
    private static final Pattern READS = Pattern.compile("- (\\S{1,100}): (\\d{1,9})");

    /** Everyone who has a folder, by name. */
    public static SortedMap<String, Member> all(TeamFiles files) throws IOException {
        SortedMap<String, Member> members = new TreeMap<>();
        for (String path : files.list(TeamLayout.CONTRIBUTIONS).keySet()) {
            String name = TeamLayout.owner(path);
            if (!name.isEmpty() && !members.containsKey(name)) {
                members.put(name, read(files, name));
            }
        }
        return members;
    }

    /** With no file, a member who has chosen nothing. */
    public static Member read(TeamFiles files, String name) throws IOException {
        String content = files.memory(pathOf(name), TeamLayout.MAX_MERGED_BYTES)
                .map(Memory::content)
                .orElse("");
        Frontmatter front = Frontmatter.parse(content);
        Map<String, Integer> reads = new TreeMap<>();
        content.lines()
                .map(READS::matcher)
                .filter(Matcher::matches)
                .forEach(line -> reads.put(line.group(1), Integer.valueOf(line.group(2))));
        boolean insights = front.word("insights").equalsIgnoreCase("true");
        return new Member(name, Header.items(front, "stores"), insights, Header.items(front, "withdrawn"), reads);
    }

    public static String pathOf(String name) {
        return TeamLayout.CONTRIBUTIONS + "/" + name + "/" + FILE;
    }

    public byte[] bytes() {
        StringBuilder body = new StringBuilder(reads.isEmpty() ? "" : "Reads, which count in the score:\n\n");
        new TreeMap<>(reads).forEach((id, count) -> body.append("- " + id + ": " + count + "\n"));
        return new Header()
                .put("member", name)
                .list("stores", stores)
                .put("insights", insights)
                .list("withdrawn", withdrawn)
                .above(body.toString());
    }
}
