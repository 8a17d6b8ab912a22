package dev.satchel.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.files.Folder;
import dev.satchel.git.Repo;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.eclipse.jgit.errors.ConfigInvalidException;
import org.eclipse.jgit.lib.Config;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** Tells which files in a git directory are damaged. It reads them itself, since git and JGit stop at the first. */
record GitFiles(Path git, Progress progress) {
    private static final int HASH_BYTES = 20;
    private static final Pattern REF = Pattern.compile("\\p{XDigit}{40}\\s*|ref: refs/\\S+\r?\n");
    private static final Pattern PACKED_REF = Pattern.compile("#.*|\\^\\p{XDigit}{40}|\\p{XDigit}{40} refs/\\S+");
    private static final Pattern LOG_LINE = Pattern.compile("(?m)^\\p{XDigit}{40} (\\p{XDigit}{40}) ");

    /** Of HEAD, the settings, the refs and the index. HEAD and the settings also count if they are missing. */
    List<Path> damagedBookkeeping() throws IOException {
        List<Path> damaged = new ArrayList<>();
        List<String> refs = new ArrayList<>(List.of("HEAD"));
        refs.addAll(new Folder(git).paths("refs", (path, directory) -> !path.endsWith(".lock")));
        for (String ref : refs) {
            if (!REF.matcher(text(ref)).matches()) {
                damaged.add(git.resolve(ref));
            }
        }
        if (Repo.isConfigCut(git) || !isConfig(text("config"))) {
            damaged.add(git.resolve("config"));
        }
        if (!wholePackedRefs().equals(text("packed-refs"))) {
            damaged.add(git.resolve("packed-refs"));
        }
        if (Files.exists(git.resolve("index")) && !hasItsChecksum(git.resolve("index"))) {
            damaged.add(git.resolve("index"));
        }
        return damaged;
    }

    /** Loose objects, and packs with their indexes. */
    List<Path> damagedObjects() throws IOException {
        List<Path> damaged = new ArrayList<>();
        for (String path : new Folder(git).paths("objects", (any, directory) -> true)) {
            progress.pulse();
            Path file = git.resolve(path);
            boolean loose = path.matches("objects/\\p{XDigit}{2}/\\p{XDigit}{38}");
            boolean packed = path.matches(
                    "objects/(pack/(pack-\\w+\\.(pack|idx|rev|bitmap)|multi-pack-index)|info/commit-graph)");
            try {
                if (loose
                        ? !isObject(file, path.substring("objects/".length()).replace("/", ""))
                        : packed && !hasItsChecksum(file)) {
                    damaged.add(file);
                }
            } catch (NoSuchFileException packedJustNow) {
                // Git packs in the background.
            }
        }
        return damaged;
    }

    /** The lines of {@code packed-refs} that are complete. */
    String wholePackedRefs() throws IOException {
        String text = text("packed-refs");
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .filter(PACKED_REF.asMatchPredicate())
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    /** The commits that a ref has named, by git's log of it, the newest first. */
    List<ObjectId> earlierTips(String ref) throws IOException {
        List<ObjectId> tips = new ArrayList<>();
        LOG_LINE.matcher(text("logs/" + ref)).results().forEach(line -> tips.add(ObjectId.fromString(line.group(1))));
        tips.removeIf(ObjectId.zeroId()::equals);
        Collections.reverse(tips);
        return tips;
    }

    /** Empty if the file is missing. */
    String text(String path) throws IOException {
        byte[] bytes = new Folder(git).read(path);
        return bytes == null ? "" : new String(bytes, UTF_8);
    }

    static boolean isConfig(String text) {
        try {
            new Config().fromText(text.replace("\uFEFF", ""));
            return !text.isBlank() && text.indexOf(0) < 0;
        } catch (ConfigInvalidException e) {
            return false;
        }
    }

    private static boolean isObject(Path file, String name) throws IOException {
        MessageDigest digest = Constants.newMessageDigest();
        try (InputStream in = new InflaterInputStream(Files.newInputStream(file))) {
            in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        } catch (EOFException | ZipException e) {
            return false;
        }
        return ObjectId.fromRaw(digest.digest()).name().equalsIgnoreCase(name);
    }

    /** Git's binary files end in a hash of the rest. For the index it may write zeros instead. */
    private static boolean hasItsChecksum(Path file) throws IOException {
        MessageDigest digest = Constants.newMessageDigest();
        try (InputStream in = Files.newInputStream(file)) {
            long left = Files.size(file) - HASH_BYTES;
            boolean isIndex = false;
            for (boolean first = true; left > 0; first = false) {
                byte[] block = in.readNBytes((int) Math.min(left, 1 << 16));
                isIndex |= first && new String(block, UTF_8).startsWith("DIRC");
                digest.update(block);
                left = block.length == 0 ? 0 : left - block.length;
            }
            byte[] end = in.readAllBytes();
            return Arrays.equals(end, digest.digest()) || (isIndex && Arrays.equals(end, new byte[HASH_BYTES]));
        }
    }
}
