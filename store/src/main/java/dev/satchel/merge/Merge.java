package dev.satchel.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.text.Frontmatter;
import dev.satchel.text.Text;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Merges two versions of a file. Swapping the sides changes nothing. */
public final class Merge {
    private enum Format {
        MARKDOWN,
        INDEX,
        JSON,
        JSON_LINES,
        TOML,
        LINES,
        OTHER;

        static Format of(String path) {
            String name = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
            return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
                case ".md", ".markdown", ".mdc" -> name.equals("memory.md") ? INDEX : MARKDOWN;
                case ".json", ".jsonc" -> JSON;
                case ".toml" -> TOML;
                case ".jsonl", ".ndjson" -> JSON_LINES;
                case ".txt", ".gitignore", ".gitattributes" -> LINES;
                default -> OTHER;
            };
        }
    }

    private Merge() {}

    /** Merges by the kind of file that {@code path} names. {@code base} is null when both sides created it. */
    public static Merged merge(String path, byte @Nullable [] base, Version ours, Version theirs) {
        if (Arrays.equals(base, ours.bytes()) || Arrays.equals(ours.bytes(), theirs.bytes())) {
            return new Merged.Clean(theirs.bytes());
        }
        if (Arrays.equals(base, theirs.bytes())) {
            return new Merged.Clean(ours.bytes());
        }
        // From here on nothing knows which side is ours, which is what makes every device reach the same bytes.
        Version first = isEarlier(ours, theirs) ? ours : theirs;
        Version second = isEarlier(ours, theirs) ? theirs : ours;
        Merged merged;
        try {
            merged = mergeAnySize(Format.of(path), base == null ? new byte[0] : base, first, second);
        } catch (OutOfMemoryError tooManyLines) {
            // All that filled the heap is garbage now. Failing would stop this sync, and each one after it.
            merged = null;
        }
        return merged == null ? new Merged.BothCopies(second.bytes(), first) : merged;
    }

    private static boolean isEarlier(Version one, Version other) {
        int order = one.time().compareTo(other.time());
        order = order == 0 ? one.device().compareTo(other.device()) : order;
        return (order == 0 ? Arrays.compare(one.bytes(), other.bytes()) : order) < 0;
    }

    private static @Nullable Merged mergeAnySize(Format format, byte[] base, Version earlier, Version later) {
        if (format != Format.MARKDOWN && format != Format.LINES) {
            return mergeText(format, base, earlier, later);
        }
        Pieces.Merger merger = (old, first, second) -> mergeText(format, old, first, second);
        if (Pieces.suits(base, earlier.bytes(), later.bytes())) {
            return Pieces.merge(base, earlier, later, merger);
        }
        // UTF-16, or a side that changed every line end: cut the same text as UTF-8.
        Decoded decoded = base.length < Pieces.FROM_LINES ? null : Decoded.of(base, earlier.bytes(), later.bytes());
        if (decoded == null || decoded.base().content().lines().count() <= Pieces.FROM_LINES) {
            return mergeText(format, base, earlier, later);
        }
        Merged plain = Pieces.merge(
                decoded.base().normalized().getBytes(UTF_8),
                inUtf8(decoded.first(), earlier),
                inUtf8(decoded.second(), later),
                merger);
        byte[] bytes = plain == null ? null : decoded.encode(new String(plain.bytes(), UTF_8));
        return bytes == null
                ? null
                : plain instanceof Merged.Clean ? new Merged.Clean(bytes) : new Merged.Conflicted(bytes);
    }

    private static Version inUtf8(Text text, Version version) {
        return new Version(text.normalized().getBytes(UTF_8), version.device(), version.time());
    }

    private static @Nullable Merged mergeText(Format format, byte[] baseBytes, Version earlier, Version later) {
        Decoded decoded = Decoded.of(baseBytes, earlier.bytes(), later.bytes());
        if (decoded == null) {
            return null;
        }
        String base = decoded.base().normalized();
        String first = decoded.first().normalized();
        String second = decoded.second().normalized();
        Sides sides = new Sides(earlier, later);
        boolean clashed = false;
        String text;
        if (base.equals(first) || base.equals(second) || first.equals(second)) {
            text = Splice.changed(base, first, second);
        } else if (format == Format.JSON || format == Format.TOML) {
            JsonMerge.Result result =
                    format == Format.JSON ? JsonMerge.merge(base, first, second) : TomlMerge.merge(base, first, second);
            text = result == null ? null : result.text();
            clashed = result != null && result.clashed();
        } else {
            text = mergeLines(
                    format,
                    Tokens.endingInNewline(base),
                    Tokens.endingInNewline(first),
                    Tokens.endingInNewline(second),
                    sides);
            if (text != null
                    && text.endsWith("\n")
                    && Splice.changed(isUnended(base), isUnended(first), isUnended(second))) {
                text = text.substring(0, text.length() - 1);
            }
        }
        byte[] bytes = text == null ? null : decoded.encode(text);
        if (bytes == null) {
            return null;
        }
        if (clashed) {
            return new Merged.BothCopies(bytes, earlier);
        }
        return sides.conflicted() ? new Merged.Conflicted(bytes) : new Merged.Clean(bytes);
    }

    private static @Nullable String mergeLines(Format format, String base, String first, String second, Sides sides) {
        return switch (format) {
            case MARKDOWN, INDEX -> mergeMarkdown(base, first, second, sides, format == Format.INDEX);
            case JSON_LINES -> LineSet.merge(base, first, second);
            case LINES -> Splice.lines(base, first, second);
            case JSON, TOML, OTHER -> null;
        };
    }

    private static String mergeMarkdown(String base, String first, String second, Sides sides, boolean isIndex) {
        Frontmatter one = Frontmatter.parse(first);
        Frontmatter other = Frontmatter.parse(second);
        Frontmatter old = Frontmatter.parse(base);
        // Broken frontmatter is only lines, and must be compared with the same lines in the other versions.
        boolean broken = Markers.isBroken(old, base) || Markers.isBroken(one, first) || Markers.isBroken(other, second);
        int b = broken ? 0 : old.bodyStart();
        int f = broken ? 0 : one.bodyStart();
        int s = broken ? 0 : other.bodyStart();
        return FrontmatterMerge.merge(base.substring(0, b), first.substring(0, f), second.substring(0, s), sides)
                + BodyMerge.merge(base.substring(b), first.substring(f), second.substring(s), sides, isIndex);
    }

    static boolean isUnended(String text) {
        return !text.isEmpty() && !text.endsWith("\n");
    }
}
