package dev.satchel.internal.operations;

import dev.satchel.base.SatchelException;
import dev.satchel.edit.Revision;
import dev.satchel.gate.Gate;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.memory.Source;
import dev.satchel.plan.Change;
import dev.satchel.store.Store;
import dev.satchel.text.Frontmatter;
import dev.satchel.text.FrontmatterEdit;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A change to the text of one file, in the form in which its writer gives it. */
public sealed interface Edit {
    /** Runs under the store's lock. */
    Change change(Store store, String path, Consumer<String> warn) throws IOException;

    /** From a command's options. With {@code checked}, an agent runs it, and it must keep most of the text. */
    record Revised(Revision revision, boolean checked) implements Edit {
        @Override
        public Change change(Store store, String path, Consumer<String> warn) throws IOException {
            TextFile file = TextFile.read(store, path);
            String edited = revision.applyTo(file.text().content());
            if (checked) {
                ByAgent.requireMostKept(
                        path,
                        file.text().content(),
                        edited,
                        "To add to it, use --append. If the rest is meant to go, add --yes.");
            }
            return Change.of(path, file.bytes(), file.encode(edited, false));
        }
    }

    /** From the user's editor, which was given the file's real bytes. It is kept even if the file has gone meanwhile. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Rewritten(TextFile opened, byte[] saved) implements Edit {
        @Override
        public Change change(Store store, String path, Consumer<String> warn) {
            return Change.of(path, opened.bytes(), saved);
        }
    }

    /** From the dashboard: {@link MaskedText#shown} as it was opened, and as it was left. Line ends are {@code \n}. */
    record Masked(String base, String content) implements Edit {
        @Override
        public Change change(Store store, String path, Consumer<String> warn) throws IOException {
            TextFile file = TextFile.readLimited(store, path);
            Text text = file.text();
            MaskedText masks = new MaskedText(new Gate(store), path, text.normalized());
            String before = masks.revealBase(base);
            masks.requireKnownMarkers(content);
            String after = masks.reveal(content);
            byte[] opened = before.equals(text.normalized()) ? file.bytes() : text.encode(file.withLineEnds(before));
            return Change.of(
                    path, opened, before.equals(after) ? opened : file.encode(file.withLineEnds(after), false));
        }
    }

    /**
     * From an agent, which has read the file at {@code version} with its secrets masked.
     *
     * @param oldText the passage that {@code newText} replaces; empty for none
     * @param revision its body may bring frontmatter of its own
     * @param confirmed whether it may drop most of the text
     */
    record ByAgent(String version, String oldText, String newText, Revision revision, boolean confirmed)
            implements Edit {
        /** A shorter text is read at a glance, and rewritten on purpose. */
        private static final int SHORT = 400;

        /** What a model writes in place of text that it means to keep. */
        private static final Pattern ELISION = Pattern.compile(
                "(?i)(\\.\\.\\.|…|\\[|\\(|<!--)[^\\n]{0,60}\\b(unchanged|omitted|truncated|snip|as before|same as|rest of|remaining|existing (content|text))\\b|\\[(\\.\\.\\.|…)]");

        @Override
        public Change change(Store store, String path, Consumer<String> warn) throws IOException {
            TextFile file = TextFile.readLimited(store, path);
            Gate gate = new Gate(store);
            if (!gate.version(path, file.bytes()).equals(version)) {
                throw SatchelException.failed(
                        path + " has changed since that version, so nothing was written.",
                        "`read` it again, and repeat your change on what it says now.");
            }
            MaskedText masks = new MaskedText(gate, path, file.text().content());
            String edited = revised(
                    oldText.isEmpty()
                            ? masks.marked()
                            : masks.replace(file.withLineEnds(oldText), oldText, file.withLineEnds(newText)));
            if (!confirmed) {
                requireMostKept(
                        path,
                        masks.marked(),
                        edited,
                        "To change a part, use `old_text` and `new_text`, or `append`. If the rest is meant to go, repeat the call with `confirm: true`.");
            }
            int dropped = masks.droppedIn(edited);
            String typed = newText + revision.body() + revision.additions() + revision.description();
            if (dropped > 0 && typed.contains("[REDACTED")) {
                throw SatchelException.failed(
                        "That would write a [REDACTED:…] marker over the real value that it hides in " + path + ".",
                        "To keep the value, change only the text around it, with `old_text` and `new_text`."
                                + " To remove it, leave the marker out. Nothing was changed.");
            } else if (dropped > 0) {
                warn.accept("That removed " + Words.count(dropped, "masked value")
                        + ". If you did not mean it, tell the user: `satchel undo` takes the change back.");
            }
            return Change.of(path, file.bytes(), file.encode(masks.reveal(edited), true));
        }

        private static void requireMostKept(String path, String before, String after, String hint) {
            int was = before.length() - Frontmatter.parse(before).bodyStart();
            int now = after.length() - Frontmatter.parse(after).bodyStart();
            boolean elides = now < was
                    && ELISION.matcher(after).find()
                    && !ELISION.matcher(before).find();
            if (Source.isMemory(path) && (elides || (was > SHORT && now < was / 2))) {
                throw SatchelException.failed(
                        "That would cut " + path + " from " + was + " characters to " + now
                                + (elides ? ", and a note such as \"rest unchanged\" keeps nothing" : "")
                                + ". Nothing was changed.",
                        hint);
            }
        }

        /** New frontmatter keeps the fields that it leaves out and that decide who gets the memory. */
        private String revised(String content) {
            String body = revision.body();
            if (body == null || Frontmatter.parse(body).bodyStart() == 0) {
                return revision.applyTo(content);
            }
            String text = Revision.asLines(body, Text.of(content).lineEnd());
            for (String key : List.of(
                    Metadata.PROJECT, Metadata.REPOSITORY, Metadata.SUPERSEDES, Metadata.EXPIRES, Metadata.PATHS)) {
                Optional<Frontmatter.Entry> old = Frontmatter.parse(content).find(key);
                if (old.isPresent() && Frontmatter.parse(text).find(key).isEmpty()) {
                    text = FrontmatterEdit.set(
                            text, key, old.get().raw().stripTrailing().replaceFirst("^ ", ""));
                }
            }
            return new Revision(null, revision.additions(), revision.description()).applyTo(text);
        }
    }
}
