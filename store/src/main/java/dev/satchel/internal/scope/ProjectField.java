package dev.satchel.internal.scope;

import dev.satchel.memory.Memory;
import dev.satchel.text.Text;
import java.util.Optional;

/** Gives a project to a file that someone else wrote, and leaves the rest of it as it is. */
public final class ProjectField {
    private ProjectField() {}

    /** The file with the project in its frontmatter. Empty if that would damage it. One that names a project keeps it. */
    public static Optional<byte[]> addTo(String path, byte[] bytes, ProjectName project) {
        Memory memory = Memory.parse(path, bytes);
        if (project.isEverywhere() || !Metadata.of(memory).project().isEverywhere()) {
            return Optional.of(bytes);
        } else if (memory.problem() != null) {
            return Optional.empty();
        }
        Text text = Text.decode(bytes);
        String content = project.writtenInto(text.content());
        return text.canStore(bytes, content) ? Optional.of(text.encode(content)) : Optional.empty();
    }
}
