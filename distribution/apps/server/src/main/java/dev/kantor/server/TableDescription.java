package dev.kantor.server;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.kantor.tables.Carried;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import dev.kantor.tables.TablePreview;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What the page shows of a table before it is fitted: every column, and the top left corner of its cells. */
final class TableDescription {
    private static final int ROWS = 8;
    private static final int COLUMNS = 50;
    private static final int CHARACTERS = 80;

    private TableDescription() {}

    static JsonObject of(Source source, TableOptions options) {
        TablePreview table = TablePreview.of(source, options, ROWS);
        JsonArray rows = new JsonArray();
        for (List<String> cells : table.rows()) {
            JsonArray row = new JsonArray();
            cells.stream().limit(COLUMNS).map(TableDescription::shortened).forEach(row::add);
            rows.add(row);
        }
        JsonObject answer = new JsonObject();
        answer.add("columns", columns(table));
        answer.add("rows", rows);
        return answer;
    }

    private static JsonArray columns(TablePreview table) {
        Map<String, Carried.Reason> carried =
                table.carried().stream().collect(Collectors.toMap(Carried::name, Carried::reason));
        JsonArray columns = new JsonArray();
        for (String name : table.columns()) {
            Carried.Reason reason = carried.get(name);
            JsonObject column = new JsonObject();
            column.addProperty("name", name);
            column.addProperty("fitted", reason == null);
            if (reason != null) {
                column.addProperty("reason", reason.words());
            }
            columns.add(column);
        }
        return columns;
    }

    private static String shortened(String cell) {
        return cell.codePointCount(0, cell.length()) <= CHARACTERS
                ? cell
                : cell.substring(0, cell.offsetByCodePoints(0, CHARACTERS)) + "\u2026";
    }
}
