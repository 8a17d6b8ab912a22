package dev.satchel.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Kinds of large file, each with the edits that two devices make to it. Seeded, so every run merges the same bytes. */
public enum MergeShape {
    /** Headings, prose, lists and fences. Here and below, each side changes about one piece in fifty. */
    NOTES("note.md"),
    /** A paragraph on a single line. */
    ONE_LINE("note.md"),
    /** The same in Chinese, where every character is a word. */
    ONE_LINE_CHINESE("note.md"),
    /** A paragraph of many lines. */
    PARAGRAPH("note.md"),
    /** One side also wraps the whole paragraph anew. */
    REWRAPPED("note.md"),
    LIST("note.md"),
    /** One short line, repeated. */
    EQUAL_LINES("note.md"),
    /** Four short lines in random order, so nothing anchors a diff. */
    FEW_LINES("note.md"),
    /** One side also shuffles the list. */
    SHUFFLED("note.md"),
    /** Both sides edit every line, in different words. */
    ALL_EDITED("note.md"),
    /** Both sides edit the same word of every second line. */
    CONFLICTS("note.md"),
    /** Both sides replace the whole text. */
    REWRITTEN("note.md"),
    FENCE("note.md"),
    FRONTMATTER("note.md"),
    INDEX("MEMORY.md"),
    JSON("settings.json"),
    JSON_LINES("log.jsonl");

    /** The common ancestor, and what each device made of it. */
    record Versions(String base, String ours, String theirs) {}

    private static final int EDIT_EVERY = 50;

    final String path;

    MergeShape(String path) {
        this.path = path;
    }

    Versions versions(int bytes) {
        Random random = new Random(1);
        List<String> base = new ArrayList<>();
        for (int size = 0; size < bytes; ) {
            String piece = piece(random, base.size());
            base.add(piece);
            size += piece.length() * (this == ONE_LINE_CHINESE ? 3 : 1);
        }
        List<String> ours = edit(base, random, 0);
        List<String> theirs = edit(base, random, 1);
        if (this == SHUFFLED) {
            Collections.shuffle(ours, random);
        }
        return new Versions(file(base), this == REWRAPPED ? rewrap(file(ours)) : file(ours), file(theirs));
    }

    private String piece(Random random, int number) {
        String words = words(random);
        return switch (this) {
            case NOTES ->
                switch (number % 12) {
                    case 0 -> "\n## " + words + "\n\n";
                    case 1, 2, 3 -> words + "\n";
                    case 11 -> "\n```\n" + words + "\n```\n";
                    default -> "- " + words + "\n";
                };
            case ONE_LINE -> words + " ";
            case ONE_LINE_CHINESE -> new String(random.ints(12, 0x4E00, 0x5A00).toArray(), 0, 12) + "。";
            case PARAGRAPH, REWRAPPED, FENCE -> words + "\n";
            case LIST, SHUFFLED, ALL_EDITED, CONFLICTS, REWRITTEN -> "- " + words + "\n";
            case EQUAL_LINES -> "- passed\n";
            case FEW_LINES -> "- state " + random.nextInt(4) + "\n";
            case FRONTMATTER -> "key" + number + ": " + words + "\n";
            case INDEX -> "- [Note " + number + "](domain/" + number + ".md) - " + words + "\n";
            case JSON -> "  \"key" + number + "\": {\"text\": \"" + words + "\"},\n";
            case JSON_LINES -> "{\"id\": " + number + ", \"text\": \"" + words + "\"}\n";
        };
    }

    private List<String> edit(List<String> base, Random random, int side) {
        List<String> edited = new ArrayList<>();
        for (int i = 0; i < base.size(); i++) {
            String piece = base.get(i);
            // The sides keep apart, or one clash in a long line would end the merge early.
            boolean chosen = i % 4 == 2 * side && random.nextInt(EDIT_EVERY / 4) == 0;
            if (this == ALL_EDITED) {
                edited.add(side == 0 ? "- now" + piece.substring(1) : piece.stripTrailing() + " too\n");
            } else if (this == CONFLICTS) {
                edited.add(i % 2 == 0 ? piece.stripTrailing() + side + "\n" : piece);
            } else if (this == REWRITTEN) {
                edited.add(piece(random, i));
            } else if (!chosen) {
                edited.add(piece);
            } else {
                // Rewrite the piece, add one after it, or delete it.
                switch (random.nextInt(3)) {
                    case 0 -> edited.add(piece(random, i));
                    case 1 -> edited.addAll(List.of(piece, piece(random, base.size() + i)));
                    default -> {}
                }
            }
        }
        return edited;
    }

    private String file(List<String> pieces) {
        String text = String.join("", pieces);
        return switch (this) {
            case FENCE -> "```\n" + text + "```\n";
            case FRONTMATTER -> "---\n" + text + "---\n";
            case JSON -> "{\n" + text + "  \"last\": true\n}\n";
            default -> text;
        };
    }

    private static String rewrap(String paragraph) {
        char[] text = paragraph.replace('\n', ' ').toCharArray();
        for (int at = 0, lineStart = 0; at < text.length; at++) {
            if (text[at] == ' ' && (at - lineStart > 72 || at == text.length - 1)) {
                text[at] = '\n';
                lineStart = at;
            }
        }
        return new String(text);
    }

    /** As in real text, a few words are common and most are rare. */
    private static String words(Random random) {
        StringBuilder words = new StringBuilder();
        for (int count = 6 + random.nextInt(8); count > 0; count--) {
            int rank = (int) Math.pow(50_000, random.nextDouble());
            words.append("wo").append(Integer.toString(rank, 26)).append(count > 1 ? " " : "");
        }
        return words.toString();
    }
}
