package dev.satchel.git;

import dev.satchel.base.SatchelException;
import dev.satchel.base.SatchelException.Kind;
import dev.satchel.text.Words;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Why a fetch or push did not happen, in the user's terms. */
public record RemoteFailure(Reason reason, String message, String hint) {

    public enum Reason {
        /** No network, no answer, or nothing at that address. It may pass by itself. */
        UNREACHABLE,
        CREDENTIALS,
        /** The host's key or certificate is not trusted. */
        UNTRUSTED_HOST,
        /** The remote answered and said no, or git failed on this side. */
        REFUSED
    }

    public static RemoteFailure of(GitProgram.Result result, Duration limit) {
        if (result.silent()) {
            return new RemoteFailure(
                    Reason.UNREACHABLE,
                    "The remote did not answer for " + limit.toSeconds() + " seconds.",
                    "Check the network. On a slow line, raise the limit: `satchel config sync.timeout 120`.");
        }
        String printed = result.err() + "\n" + result.out();
        String detail = " Git said: " + gist(printed);
        // A repository may well be called "certificates".
        String said = printed.replaceAll("'[^'\\s]*[/:][^'\\n]*'|(?m)^To .*", "");
        if (mentions(said, "protected branch|only be modified through pull requests|denied to update branch")) {
            return new RemoteFailure(
                    Reason.REFUSED,
                    "The branch is protected on the host, which refused the push." + detail,
                    "Allow your account to push to it, in the repository's settings. Your changes are kept, and go out with the next sync.");
        }
        if (mentions(said, "rejected]|no space left|file too large")) {
            return refused(detail);
        }
        String damage =
                "(?m)^(error|fatal): (object file|loose object|bad object|bad config|unable to read (tree|\\p{XDigit}{40})|packfile|inflate)";
        if (mentions(said, damage) && !mentions(said, "(?m)^remote: (error|fatal)")) {
            return new RemoteFailure(
                    Reason.REFUSED, "Git could not read its data." + detail, "Run `satchel doctor --fix`.");
        }
        if (mentions(said, "host key verification|host identification has changed|certificate")) {
            return new RemoteFailure(
                    Reason.UNTRUSTED_HOST,
                    "The remote's host key or certificate is not trusted." + detail,
                    "Run `git fetch` in the store once, and check the host's identity there.");
        }
        String denied = "authentication|permission denied \\(|could not read (username|password)|access denied"
                + "|(error:|response|code) 40[137]|permission to \\S+ denied|invalid credentials";
        if (mentions(said, denied)) {
            return new RemoteFailure(
                    Reason.CREDENTIALS,
                    "The remote did not accept your credentials." + detail,
                    "Satchel never asks for a password: load your key with `ssh-add`, or sign in through a git"
                            + " credential helper, with a token that is current and may write. `git fetch` in the store shows whether it works.");
        }
        if (mentions(said, "repository +not found|error: 404")) {
            return new RemoteFailure(
                    Reason.REFUSED,
                    "The server has no such repository, or does not show it to your account." + detail,
                    "Check the address with `satchel config remote`, and which account git signs in with.");
        }
        String offline = "could not resolve|connect|timed out|unreachable|no route|unable to access|hung up|early eof"
                + "|could not read from remote|does not appear to be a git|does not exist";
        if (mentions(said, offline)) {
            return new RemoteFailure(
                    Reason.UNREACHABLE,
                    "The remote could not be reached." + detail,
                    "Check the network, and the address with `satchel config remote`.");
        }
        return refused(detail);
    }

    private static RemoteFailure refused(String detail) {
        return new RemoteFailure(
                Reason.REFUSED,
                "Git could not exchange changes with the remote." + detail,
                "Mend the cause, then run `satchel sync` again.");
    }

    public SatchelException toException() {
        Kind kind = reason == Reason.UNREACHABLE ? Kind.UNREACHABLE : Kind.FAILED;
        return new SatchelException(kind, message, hint, null);
    }

    private static boolean mentions(String text, String pattern) {
        return Pattern.compile(pattern, Pattern.CASE_INSENSITIVE).matcher(text).find();
    }

    /** Git's first words on the matter, without its progress lines. */
    private static String gist(String said) {
        String gist = said.lines()
                .map(line -> line.replaceAll("\\p{Cc}", " ").strip())
                .filter(line -> !line.matches("remote:( error:)?|@+|Warning: Permanently added.*|.*askpass response.*"))
                .filter(line ->
                        !line.isEmpty() && !line.matches("(remote: )?(\\w+ (objects|deltas)|Total|Delta|To|Done)\\b.*"))
                .limit(2)
                .collect(Collectors.joining(" "));
        return Words.shorten(RemoteUrls.withoutCredentials(gist), 400);
    }
}
