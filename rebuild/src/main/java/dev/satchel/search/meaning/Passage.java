package dev.satchel.search.meaning;

import dev.satchel.memory.Memory;
import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Blocks.Block;
import dev.satchel.search.analysis.Hashes;
import dev.satchel.search.analysis.Scripts;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A few blocks of one section under their heading, as the model reads them, and the line where they start. */
record Passage(String text, int line) {
    /** The model blurs a long text, and has too little to go on in a short one. */
    private static final int ENOUGH = 160;

    private static final int LONGEST_HEADING = 80;
    private static final String MARKUP = "`*_#>|{}[]<";

    long key() {
        return Hashes.of(text);
    }

    /** The passages of a memory, from its name and content alone. It has none unless it is in the model's alphabet. */
    static List<Passage> of(Memory memory) {
        String content = memory.content();
        List<Passage> passages = new ArrayList<>();
        if (!Scripts.isMostlyLatin(memory.name() + memory.description() + memory.body())) {
            return passages;
        }
        String heading = heading(Frontmatter.parse(content).text("name").replace('-', ' '));
        if (!memory.description().isEmpty()) {
            add(heading, new StringBuilder(plain(memory.description())), 1, passages);
        } else if (!memory.body().stripLeading().startsWith("#")) {
            add("", titleCard(memory), 1, passages);
        }
        StringBuilder text = new StringBuilder();
        int line = 1;
        int counted = 0;
        for (Block block : Blocks.each(content, memory.bodyStart())) {
            String words = plain(content.substring(block.start(), block.end()));
            if (block.heading() || text.length() >= ENOUGH) {
                add(heading, text, line, passages);
            }
            for (; text.isEmpty() && counted < block.start(); counted++) {
                line += content.charAt(counted) == '\n' ? 1 : 0;
            }
            if (block.heading()) {
                heading = heading(words);
            } else if (!words.isEmpty()) {
                text.append(words).append(' ');
            }
        }
        add(heading, text, line, passages);
        return passages.isEmpty() && !heading.isEmpty() ? List.of(new Passage(heading, line)) : passages;
    }

    /** What stands for a description in a note that has only a file name and some fields, as Obsidian's do. */
    private static StringBuilder titleCard(Memory memory) {
        String fields = Blocks.searchableText(memory).substring(0, memory.bodyStart());
        Set<String> words = new LinkedHashSet<>();
        for (String word : plain(memory.name() + " " + fields).split("[ \"-]", -1)) {
            if (!word.isEmpty() && word.chars().noneMatch(Character::isDigit)) {
                words.add(word);
            }
        }
        return new StringBuilder(Words.shorten(String.join(" ", words), 2 * ENOUGH));
    }

    private static void add(String heading, StringBuilder text, int line, List<Passage> passages) {
        if (Scripts.isMostlyLatin(text.toString())) {
            passages.add(new Passage(heading + text.toString().strip(), line));
        }
        text.setLength(0);
    }

    private static String heading(String text) {
        return text.isBlank() ? "" : Words.shorten(plain(text), LONGEST_HEADING) + ": ";
    }

    /** Without markup and web addresses, which take the model's time and attention and mean nothing to it. */
    private static String plain(String markdown) {
        StringBuilder plain = new StringBuilder();
        for (int at = 0; at < markdown.length(); at++) {
            if (markdown.startsWith("https://", at) || markdown.startsWith("http://", at)) {
                while (at + 1 < markdown.length() && markdown.charAt(at + 1) > ' ') {
                    at++;
                }
                continue;
            }
            char c = markdown.charAt(at);
            if (c > ' ' && MARKUP.indexOf(c) < 0) {
                plain.append(c);
            } else if (c != '[' && c != ']' && !plain.isEmpty() && plain.charAt(plain.length() - 1) != ' ') {
                plain.append(' ');
            }
        }
        return plain.toString().strip();
    }
}
