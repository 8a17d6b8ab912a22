package dev.satchel.repl;

import dev.satchel.command.ShellWords;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.DefaultParser;

/** JLine's parser finds the word under the cursor; whether a line is complete is decided as in a script. */
final class LineParser extends DefaultParser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && ShellWords.command(line).isEmpty()) {
            throw new EOFError(-1, -1, "Missing closing quote", "quote");
        }
        return super.parse(line, cursor, context);
    }
}
