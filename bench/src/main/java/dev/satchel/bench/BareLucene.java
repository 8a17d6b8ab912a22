package dev.satchel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;

/** The peer for indexing: the least that Lucene can do with a folder. Arguments: the folder, and one for the index. */
public final class BareLucene {
    private BareLucene() {}

    public static void main(String[] args) throws IOException {
        try (Directory directory = FSDirectory.open(Path.of(args[1]));
                IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new EnglishAnalyzer()));
                Stream<Path> files = Files.walk(Path.of(args[0]))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                writer.addDocument(List.of(
                        new StringField("path", file.toString(), Field.Store.YES),
                        new TextField("text", Files.readString(file), Field.Store.NO)));
            }
        }
    }
}
