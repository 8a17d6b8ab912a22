package dev.satchel.briefing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.satchel.files.FileStat;
import dev.satchel.gate.Rules;
import dev.satchel.memory.Layout;
import dev.satchel.memory.Memory;
import dev.satchel.memory.Tier;
import dev.satchel.secrets.SecretScanner;
import dev.satchel.store.Store;
import dev.satchel.store.Stores;
import dev.satchel.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Fits the parts of a briefing into its budget. */
record Composer(Store store, int budget, Map<String, byte[]> incoming, SecretScanner scanner) {
    /** Below this budget, the words around the memories are cut to the least. */
    private static final int ROOMY = 2000;

    private static final int LONGEST_WARNING = 360;
    private static final String CORE = "\n## Core memories\n";

    Composer(Store store, int budget, Map<String, byte[]> incoming) throws IOException {
        this(store, budget, incoming, new Rules(store.home(), store).scanner());
    }

    Briefing compose(List<String> news) throws IOException {
        Collection<FileStat> active = activeFiles();
        List<String> warnings = new ArrayList<>(news);
        warnings.addAll(Warnings.standing(store));
        Map<String, String> core = readCore(active, warnings);
        ProjectMemory project = new ProjectMemory(store, this::read);
        List<FileStat> domainFiles = Stream.concat(active.stream(), project.files().stream())
                .filter(file -> Tier.of(file.path()) == Tier.DOMAIN)
                .toList();
        DomainLines domain = new DomainLines(store, domainFiles, this::read, scanner::mask);
        if (domain.locked() > 0) {
            warnings.add(
                    "Encrypted, with no key on this device: " + Words.count(domain.locked(), "domain memory") + ".");
        }
        warnings.replaceAll(warning -> scanner.mask(warning).replaceAll("\\p{Cntrl}", " "));
        NoteSections notes = new NoteSections(store, this::read);

        String satchel = command();
        String head = head(satchel);
        String longestTail = tail(satchel, core.size(), notes.entries(), domain.total());
        int room = budget - head.length() - longestTail.length();
        String warned = warningSection(warnings, room / 4);
        List<String> coreLeftOut = new ArrayList<>();
        String coreText = fitCore(core, room - warned.length(), coreLeftOut);
        if (!coreLeftOut.isEmpty()) {
            // The warning takes room too, and may push out more. Its share is fixed first, so that this ends.
            int share = Math.min(room, Math.min(warned.length() + LONGEST_WARNING + 20, Math.max(room / 3, 100)));
            coreLeftOut.clear();
            coreText = fitCore(core, room - Math.max(share, warned.length()), coreLeftOut);
            String warning = "Core does not fit the briefing. Left out: " + scanner.mask(Words.some(coreLeftOut, 5))
                    + ". Shortening it, or `satchel move NAME domain`, makes room.";
            warnings.add(0, warning);
            warned = warningSection(warnings, Math.min(room - coreText.length(), Math.max(share, room / 3)));
        }
        room -= warned.length() + coreText.length();
        Fitted noted = notes.fit(room);
        room -= noted.text().length();
        String ofProject = project.section(room / 2);
        Fitted listed = domain.fit(room - ofProject.length());
        int domainLeftOut = domain.total() - listed.shown();
        String tail = tail(satchel, coreLeftOut.size(), notes.entries() - noted.shown(), domainLeftOut);
        String text = head + warned + coreText + noted.text() + ofProject + listed.text() + tail;
        Map<String, Integer> parts = new LinkedHashMap<>();
        parts.put("warnings", warned.length());
        parts.put("core", coreText.length());
        parts.put("notes", noted.text().length());
        parts.put("project", ofProject.length());
        parts.put("domain", listed.text().length());
        return new Briefing(text, budget, warnings, coreLeftOut, listed.shown(), domainLeftOut, parts);
    }

    private Collection<FileStat> activeFiles() throws IOException {
        Map<String, FileStat> byPath = new TreeMap<>();
        store.memories().activeFiles().forEach(file -> byPath.put(file.path(), file));
        incoming.forEach((path, bytes) -> byPath.put(path, new FileStat(path, bytes.length, FileStat.now())));
        byPath.keySet().removeIf(path -> !Layout.isMemory(path));
        return byPath.values();
    }

    /** Masks the whole file before anything is taken from it: a secret may be known only by what surrounds it. */
    private Optional<Memory> read(String path) throws IOException {
        byte[] fetched = incoming.get(path);
        Optional<Memory> found = fetched != null
                ? Optional.of(Memory.parse(path, fetched))
                : store.memories().read(path);
        return found.map(memory -> {
            String content = scanner.mask(memory.content());
            String shownPath = scanner.mask(path).replaceAll("\\p{Cntrl}", " ");
            boolean unchanged = content.equals(memory.content()) && shownPath.equals(path);
            return unchanged ? memory : Memory.parse(shownPath, content.getBytes(UTF_8));
        });
    }

    private Map<String, String> readCore(Collection<FileStat> active, List<String> warnings) throws IOException {
        Map<String, String> sections = new LinkedHashMap<>();
        for (FileStat file : active) {
            Memory memory =
                    Tier.of(file.path()) == Tier.CORE ? read(file.path()).orElse(null) : null;
            if (memory == null) {
                continue;
            } else if (memory.problem() != null) {
                warnings.add("The core memory " + memory.path() + " has a problem: " + memory.problem() + ".");
            }
            if (!memory.content().isBlank()) {
                String about = memory.description().isEmpty() ? "" : memory.description() + "\n\n";
                String heading = "\n### " + memory.name() + " (" + memory.path() + ")\n";
                sections.put(memory.path(), heading + (about + memory.body().strip()).strip() + "\n");
            }
        }
        return sections;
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

    /** With several stores the command names this one, so that the agent never searches or writes to another. */
    private String command() throws IOException {
        List<Stores.Entry> stores = new Stores(store.home()).all();
        boolean registered = stores.stream().anyMatch(entry -> entry.root().equals(store.root()));
        String command = "satchel --store " + (registered ? store.name() : "'" + store.root() + "'");
        return (registered && stores.size() == 1) || command.length() > budget / 12 ? "satchel" : command;
    }

    private String head(String satchel) throws IOException {
        String title = "# Satchel briefing\n";
        String place = "The user's memory, as markdown files under " + store.root() + ". This device is "
                + store.device() + ".\n";
        Optional<Path> launcher = store.environment().launcher();
        String tools = "`" + satchel + " show NAME` reads a memory, and `" + satchel
                + " add NAME --description TEXT --text TEXT` saves one for later sessions on all devices"
                + launcher.map(path -> " (the program is " + path + ")").orElse("") + ".\n";
        String head = budget >= ROOMY && place.length() + tools.length() < budget / 3
                ? place + tools
                : place.length() < budget / 5 ? place : "";
        return title + scanner.mask(head);
    }

    private String tail(String satchel, int core, int notes, int domain) {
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
        return "\n" + (parts.isEmpty() ? "" : "Left out for space: " + String.join(", ", parts) + ". ") + "`" + satchel
                + " search WORDS` finds any memory" + (budget < ROOMY ? ".\n" : ", archived ones too.\n");
    }
}
