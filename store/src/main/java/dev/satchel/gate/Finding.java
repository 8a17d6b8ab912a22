package dev.satchel.gate;

import dev.satchel.secrets.Secret;

/**
 * A secret, described without its value.
 *
 * @param line from 1; 0 when the secret is in the file's name
 * @param title reads well after "looks like"
 * @param preview at most the secret's public prefix
 * @param id what {@code allow} takes; empty outside a store
 */
public record Finding(String path, int line, int column, String rule, String title, String preview, String id) {

    public static Finding of(String path, Secret secret, boolean inName, String id) {
        return new Finding(
                path, inName ? 0 : secret.line(), secret.column(), secret.rule(), secret.title(), secret.preview(), id);
    }

    public String describe() {
        return (line == 0 ? "its name" : "line " + line) + " looks like " + title + " (" + preview + ", rule " + rule
                + ")";
    }
}
