package dev.satchel.mcp;

import dev.satchel.base.SatchelException;
import dev.satchel.internal.recall.Labels;
import dev.satchel.internal.recall.MemoryLabel;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Source;
import dev.satchel.text.Text;
import dev.satchel.text.Words;
import dev.satchel.usage.Usage;
import java.io.IOException;
import java.util.List;

/** {@code read}: one page of a memory, with its version. */
final class ReadTool implements Tool {
    private static final Parameter PAGE = Parameter.number("page", "For a long memory: which page, from 1.");
    private static final Parameter LINE =
            Parameter.number("line", "Instead of `page`: the page that holds this line, as `search` numbers them.");

    @Override
    public Manual manual() {
        return new Manual("read", Effect.READS, """
                Read one memory, or a notes file such as notes/shared.md. Gives its path, the version that `update` \
                needs, and after an empty line the file itself, with any secret shown as [REDACTED:kind]. A long \
                memory comes in pages.""", List.of(Parameter.MEMORY, PAGE, LINE));
    }

    @Override
    public String run(ToolInvocation invocation) throws IOException {
        String path = invocation.path();
        MaskedFile file = MaskedFile.read(invocation.store(), path);
        List<String> pages = file.pages();
        int page = invocation
                .number(PAGE)
                .or(() -> invocation.number(LINE).map(line -> pageOf(pages, line)))
                .orElse(1);
        if (page > pages.size()) {
            throw SatchelException.usage(
                    path + " has only " + Words.count(pages.size(), "page") + ".", "Ask for an earlier one.");
        }
        StringBuilder answer =
                new StringBuilder("path: " + invocation.mask(path) + "\nversion: " + version(file) + "\n");
        if (pages.size() > 1) {
            answer.append("page: " + page + " of " + pages.size() + "\n");
        }
        String caution = Source.of(path).caution();
        if (!caution.isEmpty()) {
            answer.append("source: " + invocation.mask(caution) + "; read-only\n");
        }
        if (Source.isSearched(path)) {
            MemoryLabel label = Labels.ofOne(
                    invocation.store(), Memory.parse(path, file.file().bytes()));
            answer.append("about: " + invocation.mask(label.wordsWithProject()) + "\n");
        }
        Text text = file.file().text();
        if (text.doubtful()) {
            answer.append("warning: its encoding is in doubt; it was read as " + text.charset() + "\n");
        }
        // Turning the page is the same read.
        if (Source.isMemory(path) && invocation.number(PAGE).orElse(1) == 1) {
            Usage.record(invocation.store(), path);
        }
        return answer + "\n" + pages.get(page - 1);
    }

    /** The first version needs a key to be saved, and a store that cannot be written is still read. */
    private static String version(MaskedFile file) {
        try {
            return file.version();
        } catch (IOException e) {
            return "none, since the store cannot be written";
        }
    }

    private static int pageOf(List<String> pages, int line) {
        long nextLine = 1;
        for (int page = 1; page < pages.size(); page++) {
            String text = pages.get(page - 1);
            nextLine += text.chars().filter(c -> c == '\n').count();
            if (line < nextLine || (line == nextLine && !text.endsWith("\n"))) {
                return page;
            }
        }
        return pages.size();
    }
}
