package dev.satchel.command;

import java.util.List;

/** Commands that help lists together. A group without a title is for other programs to call, and is not listed. */
public record Group(String title, List<Action> actions) {
    public static Group of(String title, Action... actions) {
        return new Group(title, List.of(actions));
    }

    public boolean isListed() {
        return !title.isEmpty();
    }
}
