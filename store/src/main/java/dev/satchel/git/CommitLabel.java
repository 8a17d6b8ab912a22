package dev.satchel.git;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.revwalk.RevCommit;

/**
 * Who made a commit, where and when. Satchel's subjects read {@code sync: what changed (DEVICE date time)}, as
 * bobusang's do, so both are understood.
 */
public record CommitLabel(String summary, String author, String device, Instant time) {
    private static final Pattern SUBJECT =
            Pattern.compile("sync: (.*) \\((\\S+) \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d\\)");

    private static final String BY = ", by ";

    public static String subject(String summary, String device, Instant time) {
        LocalDateTime local = LocalDateTime.ofInstant(time, ZoneId.systemDefault());
        return "sync: " + summary.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ") + " (" + device + " "
                + DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT)
                        .format(local) + ")";
    }

    /** The device is empty for a commit made with plain git. */
    public static CommitLabel of(RevCommit commit) {
        PersonIdent ident = commit.getAuthorIdent();
        String author = ident == null ? "" : ident.getName();
        Instant time = ident == null ? Instant.EPOCH : ident.getWhenAsInstant();
        Matcher subject = SUBJECT.matcher(commit.getShortMessage());
        return subject.matches()
                ? new CommitLabel(subject.group(1), author, subject.group(2), time)
                : new CommitLabel(commit.getShortMessage(), author, "", time);
    }

    /** The summary of a change that an agent made. */
    public static String byAgent(String summary, String agent) {
        return summary + BY + agent;
    }

    /** The agent that made the change; empty for the user. */
    public String agent() {
        int at = summary.lastIndexOf(BY);
        return at < 0 || summary.indexOf(' ', at + BY.length()) >= 0 ? "" : summary.substring(at + BY.length());
    }

    /** The device, or for plain git the author. */
    public String source() {
        return device.isEmpty() ? author : device;
    }
}
