package dev.satchel.search;

/** Two memories that say nearly the same. The similarity is the share of their wording that both have, up to 1. */
public record Similar(String path, String other, double similarity) {}
