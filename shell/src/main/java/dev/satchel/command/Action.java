package dev.satchel.command;

import java.io.IOException;

/** One command. */
public interface Action {
    Spec spec();

    void run(Call call) throws IOException;
}
