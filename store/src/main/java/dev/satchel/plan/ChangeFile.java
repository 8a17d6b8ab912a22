package dev.satchel.plan;

import dev.satchel.files.PrivateFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Changes in one gzipped file: the form of both an unfinished transaction and a journal entry. */
final class ChangeFile {
    private static final int BUFFER = 1 << 16;

    private ChangeFile() {}

    /** Writes the file, and has it on the disk before returning. */
    static void write(Path file, ChangeStream changes) throws IOException {
        try (FileChannel channel = PrivateFiles.open(file, StandardOpenOption.CREATE_NEW);
                GZIPOutputStream zip = new GZIPOutputStream(Channels.newOutputStream(channel), BUFFER)) {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zip, BUFFER));
            changes.into(change -> {
                out.writeBoolean(true);
                out.writeUTF(change.path());
                out.writeUTF(Objects.toString(change.from(), ""));
                writeBytes(out, change.before());
                writeBytes(out, change.after());
                out.writeBoolean(change.executable());
            });
            out.writeBoolean(false);
            out.flush();
            zip.finish();
            channel.force(false);
        }
    }

    static ChangeStream read(Path file) {
        return sink -> {
            try (InputStream raw = Files.newInputStream(file);
                    DataInputStream in =
                            new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER))) {
                while (in.readBoolean()) {
                    String path = in.readUTF();
                    String from = in.readUTF();
                    sink.accept(new Change(
                            path, from.isEmpty() ? null : from, readBytes(in), readBytes(in), in.readBoolean()));
                }
            }
        };
    }

    static boolean isWhole(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(raw, BUFFER)) {
            in.transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (NoSuchFileException | EOFException | ZipException e) {
            return false;
        }
    }

    private static void writeBytes(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.write(bytes);
        }
    }

    private static byte @Nullable [] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        return length < 0 ? null : in.readNBytes(length);
    }
}
