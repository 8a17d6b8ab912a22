package dev.satchel.search.meaning;

import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** BERT's uncased tokenizer: words and punctuation, each cut into the longest pieces that the vocabulary has. */
final class WordPiece {
    private static final int UNKNOWN = 100;
    private static final int START = 101;
    private static final int END = 102;
    private static final int MOST_PIECES = 256;
    private static final int LONGEST_WORD = 100;
    private static final double SHRED = 2.2;

    private final Map<String, Integer> vocabulary = new HashMap<>(1 << 16);

    WordPiece() throws IOException {
        try (InputStream in = resource("all-minilm-l6-v2-q-tokenizer.json");
                JsonParser json = new JsonFactory().createParser(ObjectReadContext.empty(), in)) {
            JsonToken token = json.nextToken();
            while (token != null && !(token == JsonToken.START_OBJECT && "vocab".equals(json.currentName()))) {
                token = json.nextToken();
            }
            for (String piece = json.nextName(); piece != null; piece = json.nextName()) {
                vocabulary.put(piece, json.nextIntValue(UNKNOWN));
            }
        }
    }

    static InputStream resource(String name) throws IOException {
        InputStream in = WordPiece.class.getResourceAsStream("/" + name);
        if (in == null) {
            throw new IOException(name + " is not on the class path");
        }
        return in;
    }

    /** The model's input for a text, cut to the length that the model reads. */
    long[] encode(String text) {
        List<Integer> pieces = new ArrayList<>(List.of(START));
        for (String word : words(text)) {
            pieces.addAll(pieces(word));
        }
        long[] ids = new long[Math.min(pieces.size() + 1, MOST_PIECES)];
        for (int i = 0; i < ids.length - 1; i++) {
            ids[i] = pieces.get(i);
        }
        ids[ids.length - 1] = END;
        return ids;
    }

    /** Whether the text is made of known words or long pieces. Gibberish falls into shreds, which resemble any code. */
    boolean knowsMostOf(String text) {
        int letters = 0;
        int pieces = 0;
        for (String word : words(text)) {
            if (word.length() > 2) {
                List<Integer> parts = pieces(word);
                letters += word.length();
                pieces += parts.contains(UNKNOWN) ? word.length() : parts.size();
            }
        }
        return letters > pieces * SHRED;
    }

    private List<Integer> pieces(String word) {
        if (word.length() > LONGEST_WORD) {
            return List.of(UNKNOWN);
        }
        List<Integer> pieces = new ArrayList<>();
        for (int start = 0; start < word.length(); ) {
            int end = word.length() + 1;
            Integer piece = null;
            while (piece == null && --end > start) {
                piece = vocabulary.get((start > 0 ? "##" : "") + word.substring(start, end));
            }
            if (piece == null) {
                return List.of(UNKNOWN);
            }
            pieces.add(piece);
            start = end;
        }
        return pieces;
    }

    private static List<String> words(String text) {
        StringBuilder spaced = new StringBuilder();
        Normalizer.normalize(text.toLowerCase(Locale.ROOT), Normalizer.Form.NFD)
                .codePoints()
                .forEach(c -> {
                    int type = Character.getType(c);
                    if (Character.isWhitespace(c) || type == Character.SPACE_SEPARATOR) {
                        spaced.append(' ');
                    } else if (Character.isLetterOrDigit(c) && !Character.isIdeographic(c)) {
                        spaced.appendCodePoint(c);
                    } else if (type != Character.NON_SPACING_MARK
                            && type != Character.CONTROL
                            && type != Character.FORMAT) {
                        spaced.append(' ').appendCodePoint(c).append(' ');
                    }
                });
        return List.of(spaced.toString().split(" ", -1));
    }
}
