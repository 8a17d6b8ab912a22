package dev.satchel.briefing;

import dev.satchel.edit.Notes;
import dev.satchel.internal.recall.MaskedReader;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** This device's notes, the shared ones and this project's. Where they do not all fit, the oldest are left out. */
final class NoteSections {
    private final List<Section> sections = new ArrayList<>();

    private record Section(String heading, List<String> entries) {}

    NoteSections(Store store, BriefedFiles briefed) throws IOException {
        if (briefed.audience.isSubagent()) {
            return;
        }
        MaskedReader reader = briefed.reader;
        add("this device", reader.read(Notes.path(store, store.device())));
        add("every device", reader.read(Layout.SHARED_NOTES));
        for (String path : Notes.ofProject(store, briefed.scope.place())) {
            add("this project", reader.read(path));
        }
    }

    int entries() {
        return sections.stream().mapToInt(section -> section.entries().size()).sum();
    }

    /** Takes from the files in turn, so that a long one does not crowd out the others. */
    Fitted fit(int room) {
        List<Deque<String>> kept = sections.stream()
                .<Deque<String>>map(section -> new ArrayDeque<>())
                .toList();
        int left = room;
        int shown = 0;
        int all = entries();
        for (int age = 1; age <= all; age++) {
            for (int i = 0; i < sections.size(); i++) {
                List<String> entries = sections.get(i).entries();
                String entry = age <= entries.size() ? entries.get(entries.size() - age) : "";
                int cost = entry.length()
                        + (kept.get(i).isEmpty() ? sections.get(i).heading().length() : 0);
                if (!entry.isEmpty() && cost <= left) {
                    kept.get(i).addFirst(entry);
                    left -= cost;
                    shown++;
                }
            }
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < sections.size(); i++) {
            text.append(kept.get(i).isEmpty() ? "" : sections.get(i).heading()).append(String.join("", kept.get(i)));
        }
        return new Fitted(text.toString(), shown);
    }

    /** An entry is a list item, or a paragraph, with the headings above it. */
    private void add(String whom, Optional<Memory> file) {
        if (file.isEmpty()) {
            return;
        }
        List<String> entries = new ArrayList<>();
        StringBuilder entry = new StringBuilder();
        boolean hasText = false;
        boolean afterBlank = false;
        boolean fenced = false;
        String body = file.get().body().strip().replaceFirst("^# Notes for .*", "");
        for (String line : body.strip().lines().toList()) {
            boolean starts = line.matches("(?s)([-*+]|\\d+\\.|#+) .*")
                    || (afterBlank && !line.isBlank() && !line.startsWith(" "));
            if (starts && hasText && !fenced) {
                entries.add(entry.toString());
                entry.setLength(0);
                hasText = false;
            }
            entry.append(line).append('\n');
            hasText |= !line.isBlank() && (fenced || !line.matches("(?s)#+ .*"));
            afterBlank = line.isBlank();
            fenced ^= line.strip().startsWith("```");
        }
        if (hasText) {
            entries.add(entry.toString());
        }
        sections.add(new Section("\n## Notes for " + whom + " (" + file.get().path() + ")\n", entries));
    }
}
