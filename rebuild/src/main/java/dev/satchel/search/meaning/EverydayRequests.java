package dev.satchel.search.meaning;

/** What people ask of a coding agent in any project. A prompt that is like these is near many memories by chance. */
final class EverydayRequests {
    private static final String TEXTS = """
            fix this bug
            run it again and show me the output
            commit the changes
            explain this code
            refactor this method
            write tests for this
            why doesn't this work?
            rename this file
            add comments to the code
            revert your last edit
            make it faster
            clean this up
            what does this project do?
            update the documentation
            remove the dead code
            check the code for mistakes
            move this into its own function
            create a new branch
            that is wrong, do it differently
            carry on with the next step
            print a message when it is done
            list the files in this folder
            add error handling
            write a script for this
            """;

    private EverydayRequests() {}

    static Embedding mean(Model model) {
        return Embedding.mean(TEXTS.lines().map(model::embed).toList());
    }
}
