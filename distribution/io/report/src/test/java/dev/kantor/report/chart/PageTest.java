package dev.kantor.report.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PageTest {
    private static String html(Page page) throws IOException {
        StringWriter out = new StringWriter();
        page.write(out);
        return out.toString();
    }

    private static Page everywhere(String text) {
        double[][] points = {{0, 1}, {2, 3}};
        return new Page(text)
                .heading(text)
                .text(text)
                .caption(text)
                .note(text)
                .facts(Map.of(text, text))
                .table(List.of(text), List.of(List.of(text)))
                .chart(Chart.of(text, Axis.linear(text), Axis.log(text))
                        .with(Layer.sized(text, points, text, new double[] {1, 2})));
    }

    @Test
    void markupInAnyStringStaysText() throws IOException {
        String hostile = html(everywhere("</script><script>\"'&"));

        assertThat(hostile.replace("&lt;/script&gt;&lt;script&gt;&quot;&#39;&amp;", "PLAIN"))
                .isEqualTo(html(everywhere("PLAIN")));
    }

    @Test
    void halfOfASurrogatePairIsReplacedAndAWholePairKept() throws IOException {
        String html = html(new Page("a\uD83Db\uDE00c\uD83D\uDE00"));

        assertThat(html).contains("<h1>a\uFFFDb\uFFFDc\uD83D\uDE00</h1>");
        assertThat(StandardCharsets.UTF_8.newEncoder().canEncode(html)).isTrue();
    }

    @Test
    void aPageRefersToNoOtherFileOrHost() throws IOException {
        assertThat(html(everywhere("plain")))
                .contains("default-src 'none'")
                .doesNotContain("http:", "https:", "src=", "url(", "@import");
    }

    @Test
    void pointsFarFromZeroKeepEveryBit() throws IOException {
        double[][] points = {{1e8 + 1e-7, -3e-300}, {1e8 + 2e-7, Double.NaN}};
        String html = html(new Page("")
                .chart(Chart.of("", Axis.linear("x"), Axis.linear("y")).with(Layer.line("", points))));

        String written = Pattern.compile("data-points=\"([^\"]*)\"")
                .matcher(html)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        DoubleBuffer numbers =
                ByteBuffer.wrap(Base64.getDecoder().decode(written)).asDoubleBuffer();
        assertThat(numbers).isEqualTo(DoubleBuffer.wrap(new double[] {1e8 + 1e-7, -3e-300, 1e8 + 2e-7, Double.NaN}));
    }

    @Test
    void aLogAxisSpansOnlyThePositiveValues() {
        Chart chart = Chart.of("", Axis.log("x"), Axis.linear("y"))
                .with(Layer.points("", new double[][] {{0, 5}, {-1, 5}, {10, 5}, {1e11, 5}}));

        assertThat(chart.span(0)).isEqualTo(new Span(0.5, 11.5));
        assertThat(chart.span(1).width()).isPositive();
    }

    @Test
    void pointsMustHaveACoordinateForEachAxis() {
        Chart flat = Chart.of("", Axis.linear("x"), Axis.linear("y"));

        assertThatIllegalArgumentException().isThrownBy(() -> flat.with(Layer.points("", new double[][] {{1, 2, 3}})));
    }
}
