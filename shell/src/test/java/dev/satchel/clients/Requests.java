package dev.satchel.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.satchel.testing.Result;
import java.util.List;

/**
 * What one run of a client sent to the model. A request is all the text in it, unescaped. Side jobs, such as a title
 * or a summary, are left out.
 */
public record Requests(List<String> main, List<String> ofSubagents, Result result) {
    public String first() {
        return some(main).get(0);
    }

    /** It has the results of all tool calls. */
    public String last() {
        return some(main).get(main.size() - 1);
    }

    public String ofSubagent() {
        return some(ofSubagents).get(0);
    }

    private List<String> some(List<String> requests) {
        assertThat(requests)
                .as("requests of a run that printed:%n%s", result.all())
                .isNotEmpty();
        return requests;
    }
}
