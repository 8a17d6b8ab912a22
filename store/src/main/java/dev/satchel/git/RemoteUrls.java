package dev.satchel.git;

import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.home.Environment;
import java.util.Locale;

/** The addresses of git remotes. */
public final class RemoteUrls {
    private RemoteUrls() {}

    /** The address as git should keep it: a local path is made absolute, since git runs in the store. */
    public static String resolve(String typed, Environment environment) {
        if (typed.isBlank() || typed.startsWith("-") || typed.chars().anyMatch(Character::isISOControl)) {
            throw SatchelException.usage(
                    "That is not the address of a git remote.", "Give a URL such as git@example.com:you/memory.git.");
        }
        return isLocalPath(typed) ? environment.path(typed).toString() : typed;
    }

    public static boolean isLocalPath(String url) {
        int colon = url.indexOf(':');
        int slash = url.indexOf('/');
        return colon < 0 || (slash >= 0 && slash < colon) || (colon == 1 && PathRules.WINDOWS);
    }

    /** The text without the user and password of any web address in it. */
    public static String withoutCredentials(String text) {
        return text.replaceAll("(?i)(https?://)[^/\\s]*@", "$1").replaceAll("(://[^/\\s:@]*):[^/\\s]*@", "$1@");
    }

    /** {@code host/owner/name} in lower case, the same for a repository's ssh and https addresses. */
    public static String identity(String url) {
        String rest = url.strip();
        if (rest.contains("://")) {
            rest = rest.replaceFirst("^\\w[\\w+.-]*://([^/]*@)?([^/:]*)(:\\d+)?", "$2");
        } else if (!isLocalPath(rest)) {
            rest = rest.replaceFirst("^([^/:]*@)?([^/:]*):/?", "$2/");
        }
        return rest.replaceFirst("(\\.git)?/*$", "").toLowerCase(Locale.ROOT);
    }
}
