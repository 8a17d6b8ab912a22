package dev.satchel.briefing;

import dev.satchel.files.FileStat;
import dev.satchel.files.PathRules;
import dev.satchel.internal.recall.CitedFiles;
import dev.satchel.internal.scope.Metadata;
import dev.satchel.internal.scope.Place;
import dev.satchel.memory.Memory;
import dev.satchel.store.Store;
import dev.satchel.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits the parts of a briefing into its budget. */
record Composer(Store store, int budget, BriefedFiles briefed) {
    /** Below this budget, the words around the memories are cut to the least. */
    private static final int ROOMY = 2000;

    private static final int LONGEST_WARNING = 360;
    private static final String CORE = "\n## Core memories\n";

    Briefing compose(List<String> news) throws IOException {

        List<String> warnings = new ArrayList<>(news);
        if (!briefed.audience.isSubagent()) {
            warnings.addAll(Warnings.standing(store));
        }
        DomainRanking ranking = new DomainRanking(store, briefed);
        Marks marks = new Marks(store, briefed, ranking);
        Map<String, String> core = readCore(marks, warnings);
        DomainLines domain = new DomainLines(briefed, ranking, marks);
        if (ranking.locked > 0) {
            warnings.add(
                    "Encrypted, with no key on this device: " + Words.count(ranking.locked, "domain memory") + ".");
        }
        movedProject().ifPresent(warnings::add);
        warnings.replaceAll(briefed.reader::line);
        NoteSections notes = new NoteSections(store, briefed);

        ToolGuide tools = ToolGuide.of(store, briefed.audience, budget);
        String head = head(tools);
        String longestTail = tail(tools, core.size(), notes.entries(), domain.total());
        int room = budget - head.length() - longestTail.length();
        String warned = warningSection(warnings, room / 4);
        List<String> coreLeftOut = new ArrayList<>();
        String coreText = fitCore(core, room - warned.length(), coreLeftOut);
        if (!coreLeftOut.isEmpty()) {
            // The warning takes room too, and may push out more. Its share is fixed first, so that this ends.
            int share = Math.min(room, Math.min(warned.length() + LONGEST_WARNING + 20, Math.max(room / 3, 100)));
            coreLeftOut.clear();
            coreText = fitCore(core, room - Math.max(share, warned.length()), coreLeftOut);
            String warning =
                    "Core does not fit the briefing. Left out: " + briefed.reader.line(Words.some(coreLeftOut, 5))
                            + ". Shortening it, or `satchel move NAME domain`, makes room.";
            warnings.add(0, warning);
            warned = warningSection(warnings, Math.min(room - coreText.length(), Math.max(share, room / 3)));
        }
        room -= warned.length() + coreText.length();
        Fitted noted = notes.fit(room);
        room -= noted.text().length();
        ProjectMemory project = new ProjectMemory(briefed);
        String outdated = outdatedSection(room / 4);
        room -= outdated.length();
        // Each of the two has half of the room, and what the other leaves of its half.
        Fitted listed = domain.fit(room - project.section(room / 2).length());
        String ofProject = outdated + project.section(room - listed.text().length());
        int domainLeftOut = domain.total() - listed.shown();
        String tail = tail(tools, coreLeftOut.size(), notes.entries() - noted.shown(), domainLeftOut);
        String text = Words.printable(head + warned + coreText + noted.text() + ofProject + listed.text() + tail);
        Map<String, Integer> parts = new LinkedHashMap<>();
        parts.put("warnings", warned.length());
        parts.put("core", coreText.length());
        parts.put("notes", noted.text().length());
        parts.put("project", ofProject.length());
        parts.put("domain", listed.text().length());
        return new Briefing(text, budget, warnings, coreLeftOut, listed.shown(), domainLeftOut, parts);
    }

    private Map<String, String> readCore(Marks marks, List<String> warnings) throws IOException {
        Map<String, String> sections = new LinkedHashMap<>();
        for (FileStat file : briefed.core) {
            Memory memory = briefed.reader.read(file.path()).orElse(null);
            if (memory == null) {
                continue;
            } else if (memory.problem() != null) {
                warnings.add("The core memory " + memory.path() + " has a problem: " + memory.problem() + ".");
            }
            String about = memory.description().isEmpty() ? "" : memory.description() + "\n\n";
            String text = (about + memory.ownFields() + memory.body().strip()).strip();
            if (!text.isEmpty()) {
                List<String> cited = briefed.labels.history().isPresent() ? CitedFiles.in(memory) : List.of();
                sections.put(
                        memory.path(),
                        "\n### " + memory.name() + " (" + memory.path() + ")"
                                + Words.onOneLine(marks.of(file.path(), cited)) + "\n" + text + "\n");
            }
        }
        return sections;
    }

    /** A project that has no memories, while one of its name at another remote has, may be that one after a move. */
    private Optional<String> movedProject() {
        Place here = briefed.scope.place();
        String namesake = "";
        for (Metadata memory : here.name().remote().isEmpty()
                ? List.<Metadata>of()
                : briefed.scope.index().declared()) {
            if (here.owns(memory.project())) {
                return Optional.empty();
            }
            namesake = memory.project().name().equals(here.name().name())
                            && memory.project().remote().contains(".")
                    ? memory.project().remote()
                    : namesake;
        }
        return namesake.isEmpty() || !namesake.matches("[\\w./-]+")
                ? Optional.empty()
                : Optional.of("The memories of " + namesake
                        + " are not given here. If that project has moved to this remote, `satchel projects move "
                        + namesake + " .` brings them along.");
    }

    /** An agent that loads a memory folder of its own knows nothing of {@code supersedes} and {@code expires}. */
    private String outdatedSection(int room) throws IOException {
        StringBuilder text = new StringBuilder("\n## Listed in the agent's own MEMORY.md, but no longer true\n");
        int start = text.length();
        for (String path : briefed.outdatedButLoaded) {
            String line = "- "
                    + briefed.reader.line(PathRules.fileName(path) + " ["
                            + briefed.labels.of(path, List.of()).words() + "]")
                    + "\n";
            text.append(text.length() + line.length() <= room ? line : "");
        }
        return text.length() == start ? "" : text.toString();
    }

    private static String fitCore(Map<String, String> core, int room, List<String> leftOut) {
        StringBuilder text = new StringBuilder(CORE);
        core.forEach((path, section) -> {
            if (text.length() + section.length() <= room) {
                text.append(section);
            } else {
                leftOut.add(path);
            }
        });
        return text.length() == CORE.length() ? "" : text.toString();
    }

    private static String warningSection(List<String> warnings, int room) {
        StringBuilder text = new StringBuilder("\n## Warnings\n");
        int more = ("- And " + warnings.size() + " more.\n").length();
        int shown = 0;
        for (String warning : warnings) {
            int left = room - text.length() - "- \n".length() - (shown + 1 < warnings.size() ? more : 0);
            if (left < (shown == 0 ? 30 : Math.min(warning.length(), LONGEST_WARNING))) {
                break;
            }
            text.append("- " + Words.shorten(warning, Math.min(left, LONGEST_WARNING)) + "\n");
            shown++;
        }
        return shown == 0
                ? ""
                : text + (shown < warnings.size() ? "- And " + (warnings.size() - shown) + " more.\n" : "");
    }

    private String head(ToolGuide guide) throws IOException {
        String title = "# Satchel briefing\n";
        Place here = briefed.scope.place();
        String project = here.project().isPresent() ? here.name().label() : "";
        String place =
                "The user's memory, as markdown files under " + store.root() + ". This device is " + store.device()
                        + (project.isEmpty() ? "" : ", and the project is " + briefed.reader.line(project)) + ".\n";
        String tools = guide.use() + ToolGuide.WHEN_TO_SAVE + guide.replacing();
        tools = place.length() + tools.length() < budget / 3 ? tools : guide.use();
        String head = budget >= ROOMY && place.length() + tools.length() < budget / 3
                ? place + tools
                : place.length() < budget / 5 ? place : "";
        return title + briefed.reader.scanner().mask(head);
    }

    private String tail(ToolGuide guide, int core, int notes, int domain) {
        List<String> parts = new ArrayList<>();
        if (core > 0) {
            parts.add(Words.count(core, "core memory"));
        }
        if (notes > 0) {
            parts.add(Words.count(notes, "note") + " in notes/");
        }
        if (domain > 0) {
            parts.add(Words.count(domain, "domain memory"));
        }
        return "\n" + (parts.isEmpty() ? "" : "Left out for space: " + String.join(", ", parts) + ". ") + "`"
                + guide.search() + "` finds any memory" + (budget < ROOMY ? ".\n" : ", archived ones too.\n");
    }
}
