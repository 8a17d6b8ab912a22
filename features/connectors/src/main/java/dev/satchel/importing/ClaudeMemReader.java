package dev.satchel.importing;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.files.PathRules;
import dev.satchel.files.PrivateFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.sqlite.SQLiteConfig;

/**
 * claude-mem's SQLite database. Even a read-only connection makes and writes files beside a database in WAL mode, and
 * fails where it cannot. So the database and its log, which holds the newest rows, are read from a private copy.
 */
final class ClaudeMemReader implements Format.Reader {
    private static final String DATABASE = "claude-mem.db";
    private static final int ATTEMPTS = 5;
    private static final int LOG_HEADER = 32;

    @Override
    public boolean recognises(ImportSource source) throws IOException {
        return source.has(DATABASE)
                || (source.file().isPresent()
                        && (PathRules.hasEnding(source.file().get(), ".db")
                                || source.head(source.file().get(), 16).startsWith("SQLite format 3")));
    }

    @Override
    public void read(ImportSource source) throws IOException {
        String name = source.file().orElse(DATABASE);
        Stream.of("", "-wal", "-shm", "-journal").forEach(ending -> source.visit(name + ending));
        Path database = source.root().resolve(name).toRealPath();
        Path scratch = Files.createTempDirectory(
                PrivateFiles.createDirectories(source.store().cacheDirectory()), "import");
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + snapshot(database, scratch));
                Statement query = connection.createStatement()) {
            readTables(source, query, database);
        } catch (SQLException e) {
            throw new SatchelException(
                    SatchelException.Kind.FAILED,
                    database + " cannot be read as a SQLite database: " + e.getMessage(),
                    "Check it with `sqlite3 FILE 'pragma integrity_check'`. It was not changed.",
                    e);
        } finally {
            PrivateFiles.deleteTree(scratch);
        }
    }

    private static void readTables(ImportSource source, Statement query, Path database) throws SQLException {
        Set<String> tables = new HashSet<>();
        String listTables = "select name from sqlite_master where type = 'table'";
        rows(query, listTables, (number, row) -> tables.add(Json.asString(row.get("name"))));
        if (!tables.contains("observations")) {
            throw SatchelException.failed(
                    database + " is not claude-mem's database: it has no observations.",
                    "That is usually ~/.claude-mem/claude-mem.db.");
        }
        // Columns came by migration, so whichever are there are taken.
        ClaudeMemRecords memories = new ClaudeMemRecords(source);
        rows(query, "select * from observations", (id, row) -> memories.observation("observation " + id, row));
        if (tables.contains("session_summaries")) {
            rows(query, "select * from session_summaries", (id, row) -> memories.summary("summary " + id, row));
        }
        Map<String, String> projects = new HashMap<>();
        if (tables.contains("sdk_sessions")) {
            rows(query, "select * from sdk_sessions", (id, row) -> {
                projects.put(Json.asString(row.get("content_session_id")), Json.asString(row.get("project")));
            });
        }
        if (tables.contains("user_prompts")) {
            rows(query, "select * from user_prompts", (id, row) -> {
                if (source.options().sensitive()) {
                    row.put("project", projects.getOrDefault(Json.asString(row.get("content_session_id")), ""));
                    memories.prompt("prompt " + id, row);
                } else {
                    source.skip("prompt " + id, "your own prompts are left out; --sensitive takes them");
                }
            });
        }
    }

    private static void rows(Statement query, String sql, BiConsumer<String, Map<String, Object>> each)
            throws SQLException {
        try (ResultSet rows = query.executeQuery(sql)) {
            ResultSetMetaData columns = rows.getMetaData();
            for (int number = 1; rows.next(); number++) {
                Map<String, Object> row = new HashMap<>();
                for (int i = 1; i <= columns.getColumnCount(); i++) {
                    String value = rows.getString(i);
                    if (value != null) {
                        row.put(columns.getColumnName(i).toLowerCase(Locale.ROOT), value);
                    }
                }
                each.accept(row.getOrDefault("id", number).toString(), row);
            }
        }
    }

    /** A log that only grew meanwhile is still good: SQLite reads it up to its last whole transaction. */
    private static URI snapshot(Path database, Path scratch) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            List<Object> before = state(database);
            for (String ending : List.of("", "-wal", "-journal")) {
                Path copy = scratch.resolve(DATABASE + ending);
                Files.deleteIfExists(copy);
                try (InputStream in = Files.newInputStream(Path.of(database + ending))) {
                    Files.copy(in, copy);
                } catch (NoSuchFileException e) {
                    // A database that was closed has no log.
                }
            }
            if (before.equals(state(database))) {
                return scratch.resolve(DATABASE).toUri();
            }
        }
        throw SatchelException.failed(
                database + " keeps changing while it is read.", "Stop claude-mem's worker, then import again.");
    }

    /** Changes when the log is moved into the database, or begun anew. */
    private static List<Object> state(Path database) throws IOException {
        String header;
        try (InputStream log = Files.newInputStream(Path.of(database + "-wal"))) {
            header = HexFormat.of().formatHex(log.readNBytes(LOG_HEADER));
        } catch (NoSuchFileException e) {
            header = "";
        }
        return List.of(Files.size(database), Files.getLastModifiedTime(database), header);
    }
}
