package dev.satchel.search.conversations;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Progress;
import dev.satchel.conversations.Transcript;
import dev.satchel.conversations.Transcripts;
import dev.satchel.files.Folder;
import dev.satchel.files.PrivateFiles;
import dev.satchel.git.Blob;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One session's pages in the cache. Each message is a paragraph of one line; a file beside the page says whose. */
final class SessionPages {
    private static final int PAGE_CHARACTERS = 16_000;
    /** Keeps a page below the size of a file that search reads. */
    private static final int LONGEST_MESSAGE = 2_000_000;

    private static final String VERSION = "version";

    private final Path directory;
    private final StringBuilder text = new StringBuilder();
    private final StringBuilder speakers = new StringBuilder();
    private int pages;

    SessionPages(Path directory) {
        this.directory = directory;
    }

    /** Search reads a file's path too, so the names here are runs of letters that no query holds. */
    static String name(String of) {
        StringBuilder letters = new StringBuilder();
        String hex = Blob.idOf(of.getBytes(UTF_8)).name().substring(0, 20);
        hex.chars().forEach(digit -> letters.append((char) ('a' + Character.digit(digit, 16))));
        return letters.toString();
    }

    /** Writes the pages again if the session has changed. */
    void update(Transcripts transcripts, Transcript transcript, Progress progress) throws IOException {
        byte[] version = transcript.version().getBytes(UTF_8);
        if (Arrays.equals(version, new Folder(directory).read(VERSION))) {
            return;
        }
        Files.deleteIfExists(PrivateFiles.createDirectories(directory).resolve(VERSION));
        Set<Path> stale = new HashSet<>(PrivateFiles.children(directory));
        transcripts.read(transcript, message -> {
            progress.pulse();
            String words = Words.shorten(message.text(), LONGEST_MESSAGE);
            text.append("\n" + words.replace('\n', ' ').replace('\r', ' ').replace('\0', ' ') + "\n");
            speakers.append(message.role() + " " + message.time() + " " + message.line() + "\n");
            if (text.length() >= PAGE_CHARACTERS) {
                endPage(stale);
            }
        });
        if (!text.isEmpty()) {
            endPage(stale);
        }
        for (Path file : stale) {
            Files.deleteIfExists(file);
        }
        PrivateFiles.create(directory.resolve(VERSION), version, false);
    }

    /** The message on a line of a page, with this text in place of its own. */
    static Transcript.Message messageAt(Path page, int line, String text) throws IOException {
        List<String> speakers = Files.readAllLines(speakersOf(page));
        String[] fields =
                speakers.get(Math.min((line - 1) / 2, speakers.size() - 1)).split(" ", -1);
        return new Transcript.Message(fields[0], fields[1], Integer.parseInt(fields[2]), text);
    }

    private void endPage(Set<Path> stale) throws IOException {
        Path page = directory.resolve(name("page " + pages++) + ".md");
        write(speakersOf(page), speakers, stale);
        write(page, text, stale);
    }

    /** A session grows at its end, so most pages stay as they are, and are not indexed again. */
    private static void write(Path file, StringBuilder content, Set<Path> stale) throws IOException {
        byte[] bytes = content.toString().getBytes(UTF_8);
        content.setLength(0);
        if (!stale.remove(file) || !Arrays.equals(bytes, Files.readAllBytes(file))) {
            Files.deleteIfExists(file);
            PrivateFiles.create(file, bytes, false);
        }
    }

    private static Path speakersOf(Path page) {
        return page.resolveSibling(page.getFileName() + ".speakers");
    }
}
