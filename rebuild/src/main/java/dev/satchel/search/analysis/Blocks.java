package dev.satchel.search.analysis;

import dev.satchel.memory.Memory;
import dev.satchel.text.Frontmatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Cuts markdown into headings, paragraphs, list items and code blocks, from which passages are put together.
 *
 * <p>It looks only at how lines begin: a full parse would cost more than the rest of indexing.
 */
public final class Blocks {
    /** A block ends at the first line end past this length. */
    private static final int LONG = 400;
    /** A longer line is cut, at the end of a sentence or a word if it has one. */
    private static final int LONGEST_LINE = 800;

    /** A stretch of the text. A heading opens a section, which no passage leaves. */
    public record Block(int start, int end, boolean heading) {}

    private Blocks() {}

    /** The memory's content with the keys of its frontmatter blanked, since every memory has those words. */
    public static String searchableText(Memory memory) {
        if (memory.bodyStart() == 0) {
            return memory.content();
        }
        StringBuilder text = new StringBuilder(memory.content());
        blankKeys(Frontmatter.parse(memory.content()).entries(), text);
        return text.toString();
    }

    /** The blocks of the text from {@code from} on. */
    public static List<Block> of(String text, int from) {
        List<Block> blocks = new ArrayList<>();
        each(text, from).forEach(blocks::add);
        return blocks;
    }

    /** The same, found one at a time, since a huge text may have millions. */
    public static Iterable<Block> each(String text, int from) {
        return new Reader(text, from);
    }

    @SuppressWarnings(
            "IterableAndIterator") // Each is made for one loop, and a lambda would cost a search time to link.
    private static final class Reader implements Iterable<Block>, Iterator<Block> {
        private final String text;
        private final Deque<Block> found = new ArrayDeque<>();
        private int line;
        private int open;
        private boolean fenced;

        Reader(String text, int from) {
            this.text = text;
            line = from;
            open = from;
        }

        @Override
        public Iterator<Block> iterator() {
            return this;
        }

        @Override
        public boolean hasNext() {
            while (found.isEmpty() && line < text.length()) {
                readLine();
            }
            if (found.isEmpty()) {
                add(text, open, text.length(), false, found);
                open = text.length();
            }
            return !found.isEmpty();
        }

        @Override
        public Block next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return found.remove();
        }

        private void readLine() {
            int end = text.indexOf('\n', line);
            end = end < 0 ? text.length() : end;
            int ink = line;
            while (ink < end && text.charAt(ink) <= ' ') {
                ink++;
            }
            fenced ^= text.startsWith("```", ink) || text.startsWith("~~~", ink);
            boolean heading = !fenced && isHeading(text, ink, end);
            if (heading || line - open > LONG || (!fenced && (ink == end || isItem(text, ink, end)))) {
                add(text, open, line, false, found);
                open = ink == end ? end + 1 : line;
            }
            if (heading) {
                add(text, line, end, true, found);
                open = end + 1;
            }
            line = end + 1;
        }
    }

    private static void add(String text, int start, int end, boolean heading, Deque<Block> blocks) {
        int at = start;
        while (at < end) {
            int stop = end - at > LONGEST_LINE ? cut(text, at + LONG, at + LONGEST_LINE) : end;
            blocks.add(new Block(at, stop, heading && at == start));
            at = stop;
        }
    }

    private static int cut(String text, int earliest, int latest) {
        int gap = Character.isLowSurrogate(text.charAt(latest)) ? latest - 1 : latest;
        boolean spaced = false;
        for (int at = latest; at > earliest; at--) {
            char c = text.charAt(at - 1);
            if (c == '\n' || c == '。' || (c == ' ' && text.charAt(at - 2) == '.')) {
                return at;
            } else if (!spaced && (c == ' ' || c == ',' || c == '、' || c == '，')) {
                gap = at;
                spaced = true;
            }
        }
        return gap;
    }

    private static boolean isHeading(String text, int ink, int end) {
        int at = ink;
        while (at < end && text.charAt(at) == '#') {
            at++;
        }
        return at > ink && at < end && text.charAt(at) == ' ';
    }

    private static boolean isItem(String text, int ink, int end) {
        int at = ink;
        while (at < end && Character.isDigit(text.charAt(at))) {
            at++;
        }
        return at + 1 < end && text.charAt(at + 1) == ' ' && (at == ink ? "-*+|" : ".)").indexOf(text.charAt(at)) >= 0;
    }

    private static void blankKeys(List<Frontmatter.Entry> entries, StringBuilder text) {
        for (Frontmatter.Entry entry : entries) {
            for (int at = entry.start(); at < entry.end() - entry.raw().length(); at++) {
                text.setCharAt(at, ' ');
            }
            blankKeys(entry.children(), text);
        }
    }
}
