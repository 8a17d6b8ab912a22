package dev.satchel.packaging;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;

/** Writes files under one top folder. Modes do not come from the build's file system, which may have none. */
final class Archives {
    private static final int FILE = 0b1000_000_110_100_100;
    private static final int SCRIPT = FILE | 0b001_001_001;

    private Archives() {}

    static void writeTar(Path archive, String top, Map<String, Path> files) throws IOException {
        GzipParameters stored = new GzipParameters();
        stored.setCompressionLevel(Deflater.NO_COMPRESSION);
        stored.setBufferSize(1 << 16);
        try (var gzip = new GzipCompressorOutputStream(Files.newOutputStream(archive), stored);
                var tar = new TarArchiveOutputStream(new BufferedOutputStream(gzip, 1 << 16))) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Map.Entry<String, Path> file : files.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(top + "/" + file.getKey());
                entry.setSize(Files.size(file.getValue()));
                entry.setMode(mode(file.getValue()));
                write(tar, entry, file.getValue());
            }
        }
    }

    static void writeZip(Path archive, String top, Map<String, Path> files) throws IOException {
        try (var zip = new ZipArchiveOutputStream(archive)) {
            for (Map.Entry<String, Path> file : files.entrySet()) {
                ZipArchiveEntry entry = new ZipArchiveEntry(top + "/" + file.getKey());
                entry.setMethod(file.getKey().endsWith(".jar") ? ZipEntry.STORED : ZipEntry.DEFLATED);
                entry.setUnixMode(mode(file.getValue()));
                write(zip, entry, file.getValue());
            }
        }
    }

    private static <E extends ArchiveEntry> void write(ArchiveOutputStream<E> out, E entry, Path file)
            throws IOException {
        out.putArchiveEntry(entry);
        out.write(Files.readAllBytes(file));
        out.closeArchiveEntry();
    }

    private static int mode(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() == '#' && in.read() == '!' ? SCRIPT : FILE;
        }
    }
}
