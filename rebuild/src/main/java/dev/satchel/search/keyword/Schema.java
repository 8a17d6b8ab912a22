package dev.satchel.search.keyword;

import dev.satchel.files.PathRules;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Memory;
import dev.satchel.memory.MemoryFilter;
import dev.satchel.memory.Source;
import dev.satchel.memory.Tier;
import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Hashes;
import dev.satchel.search.analysis.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.Term;
import org.apache.lucene.util.BytesRef;

/** The fields of a memory's document. */
final class Schema {
    /** Raise it whenever the same file would give another document. */
    static final String VERSION = "4";

    static final String VERSION_KEY = "schema";

    /** All that is searched, with positions. It decides what matches. */
    static final String TEXT = "text";
    /** The name again, to rank by. */
    static final String NAME = "name";
    /** The description and tags again, to rank by. */
    static final String ABOUT = "about";
    /** Whole values: to filter by, to find a document by its path, and to match a name exactly. */
    static final String KEY = "key";

    static final String PATH = "path";
    static final String STAMP = "stamp";
    static final String DIGEST = "digest";

    /** {@link Metadata#encode}, for the memories that have any. */
    static final String METADATA = "metadata";
    /** The stamp of a file that size and time cannot vouch for, which is therefore read again next time. */
    static final long UNVOUCHED = 0;

    /** Terms in {@link #TEXT} at the last position of each block and section. They let a query score passages. */
    static final String BLOCK_END = "¶";

    static final String SECTION_END = "§";

    private static final int LONGEST_KEY = 1000;
    private static final int LONGEST_ABOUT = 100_000;
    private static final FieldType COUNTED = new FieldType();

    static {
        COUNTED.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
        COUNTED.freeze();
    }

    private Schema() {}

    /** The first field is the {@link #TEXT}. */
    static List<Field> document(Memory memory, long stamp, long digest, Tokenizer tokenizer) {
        String stem = PathRules.stem(memory.path());
        String names = stem.equals(memory.name()) ? stem : memory.name() + "\n" + stem;
        String about = memory.description() + "\n" + String.join("\n", memory.tags());
        about = about.substring(0, Math.min(about.length(), LONGEST_ABOUT));
        List<Field> fields = new ArrayList<>();
        String text = "# " + placeOf(memory) + "\n" + Blocks.searchableText(memory);
        fields.add(new TextField(TEXT, new BlockTokens(text, true, tokenizer)));
        fields.add(new Field(
                NAME,
                new BlockTokens(names.substring(0, Math.min(names.length(), LONGEST_ABOUT)), false, tokenizer),
                COUNTED));
        if (!about.isBlank()) {
            fields.add(new Field(ABOUT, new BlockTokens(about, false, tokenizer), COUNTED));
        }
        List<Term> keys = keys(new MemoryFilter(memory.tier(), memory.type(), memory.tags(), ""));

        keys.addAll(List.of(id(memory.path()), exactName(memory.name()), exactName(stem)));
        for (Term key : keys) {
            fields.add(new StringField(KEY, key.bytes(), Field.Store.NO));
        }
        fields.add(new BinaryDocValuesField(PATH, new BytesRef(memory.path())));
        fields.add(new NumericDocValuesField(STAMP, stamp));
        fields.add(new NumericDocValuesField(DIGEST, digest));
        String metadata = Metadata.of(memory).encode();
        if (!metadata.isEmpty()) {
            fields.add(new BinaryDocValuesField(METADATA, new BytesRef(metadata)));
        }
        return fields;
    }

    static Term id(String path) {
        return new Term(KEY, "/" + path);
    }

    /** Equal for {@code Deploy steps} and {@code deploy-steps}. */
    static Term exactName(String name) {
        return key("name", Tokenizer.fold(name.strip()).replace('-', ' ').replace('_', ' '));
    }

    /** The keys that a memory must have to pass the filter. Its project is judged by its {@link #METADATA}. */
    static List<Term> keys(MemoryFilter filter) {
        List<Term> keys = new ArrayList<>();
        if (filter.tier() != null) {
            keys.add(key("tier", filter.tier().label()));
        }
        if (!filter.type().isEmpty()) {
            keys.add(key("type", filter.type()));
        }

        for (String tag : filter.tags()) {
            keys.add(key("tag", tag));
        }
        return keys;
    }

    private static Term key(String kind, String value) {
        String lower = value.toLowerCase(Locale.ROOT);
        return new Term(KEY, kind + ":" + (lower.length() > LONGEST_KEY ? Long.toString(Hashes.of(lower)) : lower));
    }

    /** The part of the path that the user chose: without the tier's folder and the ending. */
    private static String placeOf(Memory memory) {
        String path = memory.path();
        String place = Source.isMemory(path)
                ? Tier.within(path)
                : path.substring(Source.of(path).folder().length() + 1);
        return place.substring(0, place.lastIndexOf('.'));
    }
}
