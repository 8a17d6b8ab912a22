package dev.satchel.bench;

import dev.satchel.base.Progress;
import dev.satchel.files.Folder;
import dev.satchel.memory.Memories;
import dev.satchel.relevance.Relevance;
import dev.satchel.search.SearchIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * How often the prompt hook brings the right memory, and how often it speaks when it should not.
 *
 * <p>Takes a store's folder and files of prompts. A line is {@code PATTERN | PROMPT}, where the pattern is found in the
 * right memory's path, or is {@code -} if no memory bears on the prompt.
 */
public final class PromptBench {
    private PromptBench() {}

    public static void main(String[] args) throws IOException {
        Memories memories = new Memories(new Folder(Path.of(args[0])));
        try (ScratchHome home = new ScratchHome();
                SearchIndex index = SearchIndex.open(memories, home.cache(), UnaryOperator.identity())) {
            for (boolean warm : List.of(false, true)) {
                if (warm) {
                    index.rebuild(false, true, Progress.NONE);
                    index.warmUp();
                }
                System.out.println(warm ? "With the model warm:" : "By keyword alone:");
                for (String file : List.of(args).subList(1, args.length)) {
                    measure(Path.of(file), index, memories);
                }
            }
        }
    }

    private static void measure(Path prompts, SearchIndex index, Memories memories) throws IOException {
        int relevant = 0;
        int right = 0;
        int wrong = 0;
        int irrelevant = 0;
        int spoke = 0;
        for (String line : Files.readAllLines(prompts)) {
            String[] parts = line.split(" \\| ", 2);
            Relevance relevance = new Relevance(parts[1]);
            List<String> found = relevance.find(index, memories, UnaryOperator.identity(), Progress.NONE).stream()
                    .map(bearing -> bearing.memory().path())
                    .toList();
            boolean wanted = !parts[0].equals("-");
            boolean correct =
                    wanted ? found.stream().anyMatch(Pattern.compile(parts[0]).asPredicate()) : found.isEmpty();
            if (wanted) {
                relevant++;
                right += correct ? 1 : 0;
                wrong += correct || found.isEmpty() ? 0 : 1;
            } else {
                irrelevant++;
                spoke += correct ? 0 : 1;
            }
            if (!correct && Boolean.getBoolean("verbose")) {
                System.out.println("  " + line + " -> " + found);
            }
        }
        System.out.printf(
                "%s: of %d relevant prompts, %d got the right memory and %d only others; of %d irrelevant, %d got any%n",
                prompts.getFileName(), relevant, right, wrong, irrelevant, spoke);
    }
}
