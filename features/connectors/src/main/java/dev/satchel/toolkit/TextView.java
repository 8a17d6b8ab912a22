package dev.satchel.toolkit;

import dev.satchel.agents.InstructionBlock;
import dev.satchel.files.PathRules;
import dev.satchel.text.Text;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A linked file that is not settings. It is synced whole, apart from Satchel's briefing block and the home path. */
public final class TextView implements View {
    private final HomePaths home;
    private final boolean forAgents;
    private final Side local;
    private final Side inStore;
    private final byte @Nullable [] here;
    private final byte @Nullable [] stored;

    /** With {@code forAgents}, the file lies where an agent takes it for configuration. */
    public TextView(HomePaths home, boolean forAgents, Side local, Side inStore) {
        this.home = home;
        this.forAgents = forAgents;
        this.local = local;
        this.inStore = inStore;
        here = common(local);
        stored = common(inStore);
    }

    @Override
    public byte @Nullable [] here() {
        return here;
    }

    @Override
    public byte @Nullable [] stored() {
        return stored;
    }

    @Override
    public String mergeName() {
        return Preset.isRules(local.name()) ? "rules.md" : PathRules.fileName(local.name());
    }

    @Override
    public byte @Nullable [] toLocal(byte @Nullable [] common) {
        byte[] expanded =
                common == null ? null : edited(common, isShellScript() ? home::expandedInShell : home::expanded);
        byte[] before = local.bytes();
        if (before == null || !mayHaveBlock(local.name(), before)) {
            return expanded;
        }
        byte[] withBlock = edited(
                expanded == null ? new byte[0] : expanded,
                text -> block(local).keptIn(text, Text.decode(before).content()));
        return withBlock.length == 0 ? expanded : withBlock;
    }

    @Override
    public byte @Nullable [] toStore(byte @Nullable [] common) {
        return common;
    }

    @Override
    public Optional<String> danger(byte @Nullable [] incoming) {
        // A table of names can give the file another ending here.
        String asNamedHere =
                PathRules.parent(inStore.name()) + "/" + Path.of(local.name()).getFileName();
        return Stream.of(inStore.name(), asNamedHere)
                .distinct()
                .flatMap(name -> Code.inFile(name, forAgents, here, incoming).stream())
                .findFirst();
    }

    private boolean isShellScript() {
        return Stream.of(".sh", ".bash", ".zsh").anyMatch(local.name()::endsWith);
    }

    /** A copy of an instruction file, or a symbolic link to one, has its briefing too. */
    private static boolean mayHaveBlock(String name, byte[] bytes) {
        return Preset.isInstructions(name)
                || (!Text.isBinary(bytes)
                        && InstructionBlock.isWrittenIn(Text.decode(bytes).content()));
    }

    private byte @Nullable [] common(Side side) {
        byte[] bytes = side.bytes();
        if (bytes == null) {
            return null;
        } else if (mayHaveBlock(side.name(), bytes)) {
            // Even where the encoding is in doubt: the block must not leave.
            Text text = Text.decode(bytes);
            String own = block(side).without(text.content());
            if (own.isEmpty() && !text.content().isEmpty()) {
                return null;
            }
            bytes = own.equals(text.content()) ? bytes : text.encode(own);
        }
        return home.equals(HomePaths.UNTRANSLATED)
                ? bytes
                : edited(bytes, isShellScript() ? home::markedInShell : home::marked);
    }

    private static InstructionBlock block(Side side) {
        return new InstructionBlock(Path.of(side.name()), Integer.MAX_VALUE);
    }

    private static byte[] edited(byte[] bytes, UnaryOperator<String> edit) {
        if (Text.isBinary(bytes)) {
            return bytes;
        }
        Text text = Text.decode(bytes);
        String content = edit.apply(text.content());
        return content.equals(text.content()) || !text.roundTrips(bytes) ? bytes : text.encode(content);
    }
}
