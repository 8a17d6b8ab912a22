package dev.satchel.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.base.Json;
import dev.satchel.git.Blob;
import java.util.List;

/** Names an input, so that the same one is known again on any device. */
public final class Digest {
    private Digest() {}

    public static String of(List<String> parts) {
        return Blob.idOf(Json.line(parts).getBytes(UTF_8)).name();
    }

    public static String ofExcerpts(List<Excerpt> sources) {
        return of(sources.stream()
                .map(source -> of(List.of(source.about(), source.text())))
                .toList());
    }
}
