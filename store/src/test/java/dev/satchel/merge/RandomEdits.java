package dev.satchel.merge;

import dev.satchel.text.Frontmatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes and edits markdown at random. No word is written twice, so each can be traced through a merge. */
final class RandomEdits {
    private final Random random;
    private int written;

    RandomEdits(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    String document() {
        StringBuilder text = new StringBuilder();
        if (random.nextBoolean()) {
            text.append("---\nname: %s\ndescription: %s\nmetadata:\n  type: %s\n---\n"
                    .formatted(words(), words(), words()));
        }
        for (int blocks = 1 + random.nextInt(6); blocks > 0; blocks--) {
            text.append(block()).append(blocks > 1 ? "\n" : "");
        }
        return text.toString();
    }

    String edit(String text) {
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int body = Frontmatter.parse(text).bodyStart();
            text = body > 0 && random.nextInt(4) == 0
                    ? editKeys(text.substring(0, body)) + text.substring(body)
                    : text.substring(0, body) + editBody(text.substring(body));
        }
        return text;
    }

    private String editKeys(String head) {
        List<String> lines = new ArrayList<>(head.lines().toList());
        int at = 1 + random.nextInt(lines.size() - 1);
        String line = lines.get(at);
        if (!line.matches(" *\\w+: \\w.*")) {
            lines.add(lines.size() - 1, word() + ": " + words());
        } else if (random.nextInt(4) == 0) {
            lines.remove(at);
        } else {
            int value = line.indexOf(": ") + 2;
            lines.set(at, line.substring(0, value) + reword(line.substring(value)));
        }
        return String.join("\n", lines) + "\n";
    }

    private String editBody(String body) {
        // A fence is one element, so that edits never tear it apart.
        List<String> lines = new ArrayList<>();
        boolean fenced = false;
        for (String line : body.lines().toList()) {
            lines.add((fenced ? lines.remove(lines.size() - 1) : "") + line + "\n");
            fenced ^= line.strip().startsWith("```");
        }
        if (lines.isEmpty()) {
            return block();
        }
        int at = random.nextInt(lines.size());
        List<String> some = lines.subList(at, Math.min(lines.size(), at + 1 + random.nextInt(3)));
        switch (random.nextInt(8)) {
            case 0 -> some.clear();
            case 1 -> lines.add(at, "- " + words() + "\n");
            case 2 -> lines.add("- " + words() + "\n");
            case 3 -> lines.add(at, "\n" + block() + "\n");
            case 4 -> {
                List<String> moved = List.copyOf(some);
                some.clear();
                lines.addAll(random.nextInt(lines.size() + 1), moved);
            }
            default -> lines.set(at, reword(lines.get(at)));
        }
        return String.join("", lines);
    }

    private String reword(String text) {
        String[] parts = text.split(" ", -1);
        int at = random.nextInt(parts.length);
        if (parts[at].matches("[\\p{L}\\d]+")) {
            parts[at] = List.of(word(), parts[at] + " " + word(), "\0").get(random.nextInt(at == 0 ? 2 : 3));
        }
        return String.join(" ", parts).replace(" \0", "");
    }

    private String block() {
        return switch (random.nextInt(6)) {
            case 0 -> "## " + words() + "\n";
            case 1 -> "```\n" + words() + "\n" + words() + "\n```\n";
            case 2 -> "| %s | %s |\n|---|---|\n| %s | %s |\n".formatted(word(), word(), words(), words());
            case 3 -> words() + "\n" + words() + "\n";
            default -> "- " + words() + "\n  - " + words() + "\n- " + words() + "\n";
        };
    }

    private String words() {
        StringBuilder words = new StringBuilder(word());
        for (int more = 3 + random.nextInt(4); more > 0; more--) {
            words.append(' ').append(word());
        }
        return words.toString();
    }

    private String word() {
        return "w" + written++ + "x";
    }
}
