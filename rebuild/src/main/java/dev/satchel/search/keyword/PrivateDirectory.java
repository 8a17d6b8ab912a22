package dev.satchel.search.keyword;

import dev.satchel.files.PrivateFiles;
import dev.satchel.search.analysis.Hashes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.FilterDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.store.NIOFSDirectory;
import org.apache.lucene.store.NoLockFactory;

/**
 * The index's folder, with files that only their owner can read. Writers hold a lock of their own.
 *
 * <p>Files are read, not mapped: a mapped file that someone truncates fails at some later, unrelated instruction.
 */
final class PrivateDirectory extends FilterDirectory {
    private static final String LENGTHS = ".nvd";

    private final Path folder;

    PrivateDirectory(Path folder) throws IOException {
        super(new NIOFSDirectory(PrivateFiles.createDirectories(folder), NoLockFactory.INSTANCE));
        this.folder = folder;
    }

    /** A folder beside this one, for a writer's work in progress. */
    Path scratch() {
        return folder.resolveSibling(folder.getFileName() + ".parts");
    }

    /** A number that changes when any file in the folder does. */
    static long signature(Path folder) {
        long sum = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                long time = attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
                sum += Hashes.mix(Hashes.mix(file.hashCode(), attributes.size()), time);
            }
            return sum;
        } catch (IOException | DirectoryIteratorException e) {
            return System.nanoTime();
        }
    }

    @Override
    public IndexOutput createOutput(String name, IOContext context) throws IOException {
        return restrict(in.createOutput(name, context));
    }

    @Override
    public IndexOutput createTempOutput(String prefix, String suffix, IOContext context) throws IOException {
        return restrict(in.createTempOutput(prefix, suffix, context));
    }

    /** While Lucene writes a segment it looks up the length of each posting's document, at a read apiece. */
    @Override
    public IndexInput openInput(String name, IOContext context) throws IOException {
        if (!name.endsWith(LENGTHS)) {
            return in.openInput(name, context);
        }
        ByteBuffer whole = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
        return new ByteBuffersIndexInput(new ByteBuffersDataInput(List.of(whole)), name);
    }

    /** What a power cut tears fails its checksum and is built again, so nobody waits for the disk. */
    @Override
    public void sync(Collection<String> names) {}

    @Override
    public void syncMetaData() {}

    private IndexOutput restrict(IndexOutput output) throws IOException {
        PosixFileAttributeView view =
                Files.getFileAttributeView(folder.resolve(output.getName()), PosixFileAttributeView.class);
        try {
            if (view != null) {
                view.setPermissions(PosixFilePermissions.fromString("rw-------"));
            }
            return output;
        } catch (IOException e) {
            output.close();
            throw e;
        }
    }
}
