package dev.satchel.internal.scope;

import dev.satchel.files.PathRules;
import dev.satchel.git.RemoteUrls;
import dev.satchel.store.Project;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Words;
import java.util.HexFormat;

/**
 * A project as a memory or a user names it.
 *
 * @param label as it is shown; empty for a memory that holds everywhere
 * @param name its last part, in lower case and with dashes, so that {@code My Shop} and {@code me/my_shop} are equal
 * @param remote its remote or the end of that, such as {@code me/shop}, which tells namesakes apart; may be empty
 * @param id its folder under {@code repos/}, if that has the hash of a remote; else empty
 */
public record ProjectName(String label, String name, String remote, String id) {
    public static final ProjectName EVERYWHERE = new ProjectName("", "", "", "");

    /** With the id of its first commit after it, this stands for the owner of a project that has no remote. */
    static final String COMMIT = "commit-";

    private static final int HASH_LENGTH = 9;

    /** From a name, a remote, a folder, an id or a wiki link. */
    public static ProjectName parse(String label) {
        String text = PathRules.fold(Metadata.unlinked(label));
        if (text.isEmpty() || text.equals("everywhere") || text.equals("*")) {
            return EVERYWHERE;
        }
        if (text.indexOf('/') < 0) {
            return hasHash(text)
                    ? new ProjectName(label, plain(withoutHash(text)), "", text)
                    : new ProjectName(label, plain(text), "", "");
        }
        String remote = RemoteUrls.identity(text);
        boolean isFolder = text.startsWith("/") || text.startsWith("~") || text.startsWith(".");
        return new ProjectName(label, plain(PathRules.fileName(remote)), isFolder ? "" : remote, "");
    }

    /** Of the folder {@code repos/<id>}. One that was imported by its name alone has no hash. */
    static ProjectName ofFolder(String id) {
        ProjectName parsed = parse(id);
        return new ProjectName(hasHash(id) ? withoutHash(id) : id, parsed.name, "", parsed.id);
    }

    /** A remote under another name is passed over, so that changing {@code project} alone is enough. */
    public ProjectName narrowedTo(String repository) {
        ProjectName exact = parse(repository);
        return remote.isEmpty() && exact.name.equals(name) ? new ProjectName(label, name, exact.remote, id) : this;
    }

    public boolean isEverywhere() {
        return label.isEmpty();
    }

    /** The folder inside a tier for its memories whose name another scope has taken. */
    public String folder() {
        String portable = PathRules.portableName(Words.shorten(name, 50));
        return isEverywhere() ? "everywhere" : portable.isEmpty() ? "project" : portable;
    }

    /** Whether both name one project, as far as they say. Everywhere is the same only as everywhere. */
    public boolean isSameAs(ProjectName other) {
        if (!id.isEmpty() && !other.id.isEmpty()) {
            return id.equals(other.id);
        }
        return name.equals(other.name) && remotesAgree(remote, other.remote) && fitsId(other.id) && other.fitsId(id);
    }

    /** A file's text, marked as this project's; for {@link #EVERYWHERE}, without such a mark. */
    public String writtenInto(String content) {
        boolean hadRepository = !parse(Frontmatter.parse(content).word(Metadata.PROJECT))
                .narrowedTo(Frontmatter.parse(content).word(Metadata.REPOSITORY))
                .remote
                .isEmpty();
        String text = hadRepository ? FrontmatterEdit.remove(content, Metadata.REPOSITORY) : content;
        if (isEverywhere()) {
            return FrontmatterEdit.remove(text, Metadata.PROJECT);
        }
        text = FrontmatterEdit.set(text, Metadata.PROJECT, Frontmatter.quote(label));
        return remote.equals(parse(label).remote)
                ? text
                : FrontmatterEdit.set(text, Metadata.REPOSITORY, Frontmatter.quote(remote));
    }

    /** Whether some agent gets the memories of both. */
    public boolean overlaps(ProjectName other) {
        return isEverywhere() || other.isEverywhere() || isSameAs(other);
    }

    /** A host without a dot is an alias, which may stand for any. A commit and a remote say nothing of each other. */
    static boolean remotesAgree(String one, String other) {
        if (one.isEmpty() || other.isEmpty() || one.startsWith(COMMIT) != other.startsWith(COMMIT)) {
            return true;
        }
        String first = "/" + withoutAlias(one);
        String second = "/" + withoutAlias(other);
        return first.endsWith(second) || second.endsWith(first);
    }

    private static String withoutAlias(String remote) {
        int slash = remote.indexOf('/');
        String host = remote.substring(0, Math.max(0, slash));
        if (slash != remote.lastIndexOf('/') && host.indexOf('.') < 0) {
            return remote.substring(slash + 1);
        }
        return host.startsWith("ssh.") || host.startsWith("altssh.") || host.startsWith("www.")
                ? remote.substring(remote.indexOf('.') + 1)
                : remote;
    }

    /** Letters and digits, with one dash for whatever stands between them. */
    static String plain(String name) {
        StringBuilder plain = new StringBuilder();
        String folded = PathRules.fold(name);
        boolean gap = false;
        for (int i = 0; i < folded.length(); i++) {
            char c = folded.charAt(i);
            boolean kept = c > 0x7f || Character.isLetterOrDigit(c) || c == '+' || c == '#';
            if (kept) {
                plain.append(gap && !plain.isEmpty() ? "-" : "").append(c);
            }
            gap = !kept;
        }
        return plain.isEmpty() ? folded : plain.toString();
    }

    /** Only a whole remote, with its host, gives an id; and only a user names a project by one. */
    private boolean fitsId(String otherId) {
        return otherId.isEmpty()
                || label.indexOf('/') < 0
                || remote.indexOf('/') == remote.lastIndexOf('/')
                || Project.idOf(remote).equals(otherId);
    }

    private static boolean hasHash(String id) {
        int dash = id.length() - HASH_LENGTH;
        boolean hash = dash > 0 && id.charAt(dash) == '-';
        for (int i = dash + 1; hash && i < id.length(); i++) {
            hash = HexFormat.isHexDigit(id.charAt(i));
        }
        return hash;
    }

    private static String withoutHash(String id) {
        return id.substring(0, id.length() - HASH_LENGTH);
    }
}
