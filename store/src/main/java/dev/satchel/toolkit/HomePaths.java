package dev.satchel.toolkit;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Writes this device's home folder as a mark that every device reads as its own. */
public final class HomePaths {
    public static final HomePaths UNTRANSLATED = new HomePaths("");

    private static final String MARK = "{{satchel:home}}";

    private final String home;
    private final Pattern spellings;

    private HomePaths(String home) {
        this.home = home.replace(File.separatorChar, '/');
        // Neither /home/anna nor /srv/home/ann is in /home/ann, but a full stop may end the sentence.
        spellings = Pattern.compile("(?<![\\w.~}-])(?:" + Pattern.quote(home) + "|" + Pattern.quote(this.home)
                + ")(?![\\p{L}\\p{N}_-]|\\.\\w)");
    }

    public static HomePaths of(Path home) {
        return home.getNameCount() == 0 ? UNTRANSLATED : new HomePaths(home.toString());
    }

    String marked(String text) {
        return home.isEmpty() ? text : spellings.matcher(text).replaceAll(MARK);
    }

    String expanded(String text) {
        return home.isEmpty() ? text : text.replace(MARK, home);
    }
}
