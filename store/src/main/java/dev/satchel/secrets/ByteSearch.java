package dev.satchel.secrets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Searches one file's bytes. They are read in their own encoding and, unless that is plain UTF-8, in each other one
 * that part of them may be in: a shell's {@code >>} readily appends UTF-16 to UTF-8, or the reverse.
 */
final class ByteSearch {
    private static final int CHUNK = 1 << 20;

    /** What a chunk sees of its neighbours: more than the longest private key. */
    private static final int MARGIN = 1 << 16;

    /** This many ASCII characters in a row, each padded with zeros, suggest UTF-16 or UTF-32. */
    private static final int WIDE_RUN = 5;

    private static final int WIDE_CONTEXT = 512;

    /** A secret and its range of bytes. */
    record Located(Secret secret, int start, int end, Charset charset) {}

    private record Found(Rule rule, String value, String excerpt, int start, int end, Charset charset) {
        Found withoutExcerpt() {
            return new Found(rule, value, "", start, end, charset);
        }
    }

    private final Search search;
    private final Position position = new Position();

    ByteSearch(Search search) {
        this.search = search;
    }

    List<Located> in(byte[] bytes) {
        String utf8 = new String(bytes, UTF_8);
        boolean plain = isPlain(utf8);
        Text text = plain ? Text.of(utf8) : readOther(bytes, utf8);
        String content = text.bom() ? "\uFEFF" + text.content() : text.content();
        List<Found> found = new ArrayList<>();
        if (plain) {
            collect(bytes, 0, UTF_8, content, found);
        } else {
            found = find(bytes, text.charset(), content);
        }
        if (found.isEmpty()) {
            return List.of();
        }
        List<Located> located = new ArrayList<>();
        Cursor cursor = new Cursor(bytes, 0, text.charset());
        for (Found one : found) {
            cursor.moveToByte(one.start, position);
            located.add(
                    new Located(position.secret(one.rule, one.value, one.excerpt), one.start, one.end, one.charset));
        }
        return located;
    }

    List<Secret> in(InputStream in) throws IOException {
        List<Secret> secrets = new ArrayList<>();
        byte[] chunk = in.readNBytes(CHUNK);
        if (chunk.length < CHUNK) {
            in(chunk).forEach(located -> secrets.add(located.secret));
            return secrets;
        }
        Charset charset = read(wholeLines(chunk)).charset();
        int counted = 0; // Up to here the position has moved.
        int taken = 0; // Findings that start before here belong to the chunk before.
        while (true) {
            boolean last = chunk.length < CHUNK;
            int limit = last ? chunk.length : CHUNK - MARGIN;
            Cursor cursor = new Cursor(chunk, counted, charset);
            for (Found one : find(chunk, charset, decode(chunk, 0, chunk.length, charset))) {
                if (one.start >= taken && one.start < limit) {
                    cursor.moveToByte(one.start, position);
                    secrets.add(position.secret(one.rule, one.value, one.excerpt));
                    taken = one.end;
                }
            }
            if (last) {
                return secrets;
            }
            int dropped = limit - MARGIN;
            counted = cursor.moveToByte(limit, position) - dropped;
            taken = Math.max(taken, limit) - dropped;
            System.arraycopy(chunk, dropped, chunk, 0, 2 * MARGIN);
            int length = 2 * MARGIN + in.readNBytes(chunk, 2 * MARGIN, dropped);
            chunk = length < CHUNK ? Arrays.copyOf(chunk, length) : chunk;
        }
    }

    /** A character cut in half would spoil the guess at the encoding. */
    private static byte[] wholeLines(byte[] chunk) {
        int end = chunk.length;
        while (end > 0 && chunk[end - 1] != '\n' && chunk[end - 1] != ' ') {
            end--;
        }
        boolean wide = new String(chunk, ISO_8859_1).indexOf(0) >= 0;
        return end == 0 || wide ? chunk : Arrays.copyOf(chunk, end);
    }

    private static Text read(byte[] bytes) {
        String utf8 = new String(bytes, UTF_8);
        return isPlain(utf8) ? Text.of(utf8) : readOther(bytes, utf8);
    }

    private static boolean isPlain(String utf8) {
        return utf8.indexOf(0) < 0 && utf8.indexOf('\uFFFD') < 0;
    }

    private static Text readOther(byte[] bytes, String utf8) {
        return Text.isBinary(bytes) ? Text.of(utf8) : Text.decode(bytes);
    }

    private List<Found> find(byte[] bytes, Charset charset, String content) {
        List<Found> found = new ArrayList<>();
        collect(bytes, 0, charset, content, found);
        boolean utf8 = charset.equals(UTF_8);
        if (utf8 && content.indexOf(0) < 0) {
            return found;
        }
        if (!utf8) {
            collect(bytes, 0, UTF_8, new String(bytes, UTF_8), found);
        }
        collectWide(bytes, 2, UTF_16LE, UTF_16BE, found);
        collectWide(bytes, 4, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), found);
        List<Found> kept = withoutOverlaps(found);
        // A line that is read in one encoding would show, unmasked, a secret that was found in another.
        boolean mixed = kept.stream().anyMatch(one -> !one.charset.equals(charset));
        return mixed ? kept.stream().map(Found::withoutExcerpt).toList() : kept;
    }

    /** Reads the surroundings of each wide string, at any alignment, in both byte orders. */
    private void collectWide(byte[] bytes, int width, Charset little, Charset big, List<Found> found) {
        for (int shift = 0; shift < width; shift++) {
            int from = 0;
            int to = 0;
            int run = 0;
            for (int i = shift; i + width <= bytes.length; i += width) {
                boolean ascii = bytes[i] > 0 && bytes[i + 1] == 0 && bytes[i + width - 1] == 0;
                run = ascii ? run + 1 : 0;
                if (run >= WIDE_RUN) {
                    if (to == 0 || i - WIDE_CONTEXT > to) {
                        collectBothOrders(bytes, from, to, width, little, big, found);
                        from = Math.max(shift, i - WIDE_CONTEXT);
                    }
                    to = (int) Math.min(bytes.length, (long) i + WIDE_CONTEXT);
                }
            }
            collectBothOrders(bytes, from, to, width, little, big, found);
        }
    }

    private void collectBothOrders(
            byte[] bytes, int from, int to, int width, Charset little, Charset big, List<Found> found) {
        if (to > from) {
            collect(bytes, from, little, decode(bytes, from, to, little), found);
            int bigFrom = from + 1 >= width ? from + 1 - width : from + 1;
            collect(bytes, bigFrom, big, decode(bytes, bigFrom, to, big), found);
        }
    }

    private static String decode(byte[] bytes, int from, int to, Charset charset) {
        return new String(bytes, from, to - from, charset);
    }

    private void collect(byte[] bytes, int from, Charset charset, String content, List<Found> found) {
        List<Match> matches = search.in(content);
        if (matches.isEmpty()) {
            return;
        }
        Cursor cursor = new Cursor(bytes, from, charset);
        // The UTF-32 decoders drop a byte-order mark themselves.
        int at = content.startsWith("\uFEFF") && charset.name().startsWith("UTF-32") ? 1 : 0;
        Excerpts excerpts = new Excerpts(content, matches);
        for (int i = 0; i < matches.size(); i++) {
            Match match = matches.get(i);
            int start = cursor.skipChars(match.start() - at);
            int end = cursor.skipChars(match.end() - match.start());
            String value = content.substring(match.start(), match.end());
            found.add(new Found(match.rule(), value, excerpts.of(i), start, end, charset));
            at = match.end();
        }
    }

    /** Of two readings of the same bytes, keeps the longer value, and else the earlier reading. */
    private static List<Found> withoutOverlaps(List<Found> found) {
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < found.size(); i++) {
            order.add(i);
        }
        order.sort(Comparator.comparingInt(i -> found.get(i).start));
        List<Found> kept = new ArrayList<>();
        int keptIndex = 0;
        for (int index : order) {
            Found one = found.get(index);
            int last = kept.size() - 1;
            if (last < 0 || one.start >= kept.get(last).end) {
                kept.add(one);
                keptIndex = index;
                continue;
            }
            int longer = asciiLength(one.value) - asciiLength(kept.get(last).value);
            if (longer > 0 || (longer == 0 && index < keptIndex)) {
                kept.set(last, one);
                keptIndex = index;
            }
        }
        return kept;
    }

    /** What a wrong reading adds to a value is not ASCII. */
    private static int asciiLength(String value) {
        return (int) value.chars().filter(c -> c < 0x80).count();
    }

    /** Walks bytes and characters in step. */
    private static final class Cursor {
        private final ByteBuffer in;
        private final CharBuffer out = CharBuffer.allocate(4096);
        private final CharsetDecoder decoder;

        Cursor(byte[] bytes, int from, Charset charset) {
            in = ByteBuffer.wrap(bytes).position(from);
            decoder = charset.newDecoder()
                    .onMalformedInput(CodingErrorAction.REPLACE)
                    .onUnmappableCharacter(CodingErrorAction.REPLACE);
        }

        /** Returns the offset of the byte reached. */
        int skipChars(int count) {
            int left = count;
            while (left > 0) {
                out.clear().limit(Math.min(left, out.capacity()));
                decoder.decode(in, out, true);
                if (out.position() == 0) {
                    break;
                }
                left -= out.position();
            }
            return in.position();
        }

        /** Returns the offset reached, which falls short if the target is inside a character. */
        int moveToByte(int offset, Position position) {
            in.limit(Math.max(offset, in.position()));
            boolean more = true;
            while (more) {
                more = decoder.decode(in, out.clear(), false).isOverflow();
                position.advance(out.flip(), 0, out.length());
            }
            return in.position();
        }
    }
}
