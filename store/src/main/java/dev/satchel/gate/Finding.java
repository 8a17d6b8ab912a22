package dev.satchel.gate;

import dev.satchel.secrets.Secret;

/**
 * A secret, described without its value.
 *
 * @param line from 1; 0 when the secret is in the file's name
 * @param title reads well after "looks like"
 * @param preview at most the secret's public prefix
 * @param id what {@code allow} takes; empty outside a store
 * @param excerpt the line, shortened, with every secret masked; empty for a name, or if it cannot be shown safely
 */
public record Finding(
        String path, int line, int column, String rule, String title, String preview, String id, String excerpt) {

    public Finding(String path, int line, int column, String rule, String title, String preview, String id) {
        this(path, line, column, rule, title, preview, id, "");
    }

    public static Finding of(String path, Secret secret, boolean inName, String id) {
        int line = inName ? 0 : secret.line();
        String excerpt = inName ? "" : secret.excerpt();
        return new Finding(path, line, secret.column(), secret.rule(), secret.title(), secret.preview(), id, excerpt);
    }

    public String describe() {
        return (line == 0 ? "its name" : "line " + line) + " looks like " + title + " (" + preview + ", rule " + rule
                + ")";
    }
}
