package dev.satchel.model;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads what a model replied, trusting nothing of its shape. */
final class ReplyParser {
    private static final int LONGEST_CLAIM = 20_000;
    private static final int LONGEST_FIELD = 1000;

    /** The reply is not what was asked for. The message is told to the model, so it quotes nothing. */
    static final class Malformed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Malformed(String what) {
            super(what, null, false, false);
        }
    }

    private ReplyParser() {}

    /** The claims, with their citations checked. */
    static List<Claim> claims(String reply, Task task, List<Excerpt> batch) {
        CitationCheck citations = new CitationCheck(batch);
        List<Claim> claims = new ArrayList<>();
        for (Map<String, Object> item : list(reply, "claims")) {
            String text = Markup.visible(string(item, "text", LONGEST_CLAIM)).stripTrailing();
            Map<String, String> fields = new LinkedHashMap<>();
            task.texts().forEach(field -> fields.put(field, Markup.line(string(item, field, LONGEST_FIELD))));
            if (text.isBlank() || !(item.get("evidence") instanceof List)) {
                throw new Malformed("a claim has no text, or no list of evidence");
            }
            List<Claim.Citation> evidence = Json.asList(item.get("evidence")).stream()
                    .map(Json::asObject)
                    .map(cited -> citations.find(Json.asString(cited.get("source")), Json.asString(cited.get("quote"))))
                    .flatMap(Optional::stream)
                    .distinct()
                    .toList();
            double confidence = task.scored() ? confidence(item) : 1;
            if (confidence >= Task.LEAST_CONFIDENCE) {
                claims.add(CitationCheck.check(new Claim(text, fields, confidence, evidence, "")));
            }
        }
        return claims;
    }

    /** The claims with their verdicts. None passes by being left out, or by one of two verdicts. */
    static List<Claim> judged(String reply, List<Claim> claims) {
        Map<String, String> doubts = new HashMap<>();
        for (Map<String, Object> verdict : list(reply, "verdicts")) {
            if (!(verdict.get("supported") instanceof Boolean supported)) {
                throw new Malformed("`supported` is not true or false");
            }
            String why = Words.shorten(Markup.line(Json.asString(verdict.get("why"))), 200);
            doubts.merge(
                    Json.asString(verdict.get("claim")),
                    supported ? "" : why.isEmpty() ? "its sources do not say so" : why,
                    (first, second) -> first.isEmpty() ? second : first);
        }
        List<Claim> judged = new ArrayList<>();
        for (Claim claim : claims) {
            String doubt = doubts.get(String.valueOf(judged.size() + 1));
            if (doubt == null) {
                throw new Malformed("claim " + (judged.size() + 1) + " has no verdict");
            }
            judged.add(claim.doubted(doubt));
        }
        return judged;
    }

    /** Models that cannot be held to a schema think aloud first, or fence their JSON. */
    private static List<Map<String, Object>> list(String reply, String key) {
        int thought = reply.stripLeading().startsWith("<think>") ? reply.indexOf("</think>") : 0;
        int start = reply.indexOf('{', thought);
        int end = reply.lastIndexOf('}');
        Object list;
        try {
            list = start < 0 || end < start
                    ? null
                    : Json.parseObject(reply.substring(start, end + 1), "").get(key);
        } catch (SatchelException e) {
            throw new Malformed("it is not valid JSON");
        }
        if (!(list instanceof List)) {
            throw new Malformed("it is no JSON object with a list `" + key + "`");
        }
        return Json.asList(list).stream().map(Json::asObject).toList();
    }

    private static String string(Map<String, Object> item, String field, int longest) {
        if (item.get(field) instanceof String text && text.length() <= longest) {
            return text;
        }
        throw new Malformed("a claim's `" + field + "` is missing or too long");
    }

    private static double confidence(Map<String, Object> item) {
        if (item.get("confidence") instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= 1) {
            return number.doubleValue();
        }
        throw new Malformed("a claim's `confidence` is no number from 0 to 1");
    }
}
