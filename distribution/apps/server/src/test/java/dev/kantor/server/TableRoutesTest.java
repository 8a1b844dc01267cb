package dev.kantor.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.kantor.api.Run;
import dev.kantor.tables.TableFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** What the server says of a table before it is fitted. */
class TableRoutesTest extends ServerFixture {
    private static byte[] parquet(String csv) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        TableFormat.PARQUET.write(
                file, out -> out.write(csv.getBytes(UTF_8)), Run.builder().build());
        return file.toByteArray();
    }

    private HttpResponse<String> describe(byte[] table) throws Exception {
        return send("POST", "/api/tables", BodyPublishers.ofByteArray(table));
    }

    private JsonElement rows(byte[] table) throws Exception {
        HttpResponse<String> answer = describe(table);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return json(answer).get("rows");
    }

    @Test
    void theFirstRowsAreShownInEveryFormat() throws Exception {
        start(ServerLimits.DEFAULT);
        String csv = "x,y,label\n1.5,2,<b>one\n,3,two\n";
        JsonElement cells = JsonParser.parseString("[['1.5', '2', '<b>one'], ['', '3', 'two']]");
        String gpx = "<gpx><trk><trkseg><trkpt lat='60.5' lon='10.25'/></trkseg></trk></gpx>";

        assertThat(rows(csv.getBytes(UTF_8))).isEqualTo(cells);
        assertThat(rows(parquet(csv))).isEqualTo(cells);
        assertThat(rows(gpx.getBytes(UTF_8)).toString()).startsWith("[[\"10.25\",\"60.5\"");
    }

    @Test
    void aTableWithoutOneWholeRowIsShownToo() throws Exception {
        start(ServerLimits.DEFAULT);

        assertThat(rows("x,y,z\n1,2,\n,3,4\n5,,6\n".getBytes(UTF_8)).getAsJsonArray())
                .hasSize(3);
    }

    @Test
    void theSampleIsATableOfWhichEightRowsAreShown() throws Exception {
        start(ServerLimits.DEFAULT);

        assertThat(rows(get("/sample.csv").body().getBytes(UTF_8)).getAsJsonArray())
                .hasSize(8);
    }

    @Test
    void parquetIsMeasuredAsItIsDecoded() throws Exception {
        start(new ServerLimits(5000, 20_000, 2, 2, 1 << 20, 30_000));
        byte[] small = parquet(TABLE);

        assertRefused(describe(parquet("x,y\n" + "1,2\n".repeat(1251))), 413, "unpacks to more than");
        assertRefused(describe(parquet("x,y\n" + ("1," + "a".repeat(200) + "\n").repeat(100))), 413, "unpacks");
        assertRefused(describe(Arrays.copyOf(small, small.length - 9)), 400, "cut short");
        assertThat(rows(parquet("x,y\n" + "1,2\n".repeat(1250))).getAsJsonArray())
                .hasSize(8);
        assertThat(folder).isEmptyDirectory();
    }
}
