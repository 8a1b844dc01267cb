package dev.kantor.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.kantor.api.InputException;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngTest {
    private static final Chart FLAT = Chart.of("title", Axis.linear("x"), Axis.linear("y"));

    private static byte[] bytes(List<Chart> charts, int across) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Png.write(charts, across, out);
        } catch (InputException noFonts) {
            abort(noFonts.getMessage());
        }
        return out.toByteArray();
    }

    private static BufferedImage picture(List<Chart> charts, int across) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(bytes(charts, across)));
    }

    private static Rectangle extent(BufferedImage picture, Colour colour) {
        Rectangle extent = new Rectangle(0, 0, -1, -1);
        int wanted = Color.decode(colour.hex()).getRGB();
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                if (picture.getRGB(x, y) == wanted) {
                    extent.add(x, y);
                }
            }
        }
        return extent;
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "1e8, 1", "0, 1e-9", "-5e9, 1e9"})
    void equalAspectDrawsASquareAsASquare(double low, double side) throws IOException {
        double high = low + side;
        double[][] square = {{low, low}, {high, low}, {high, high}, {low, high}, {low, low}};

        Rectangle drawn = extent(picture(List.of(FLAT.withEqualAspect().with(Layer.line("", square))), 1), Colour.BLUE);

        assertThat(drawn.height).isGreaterThan(500).isCloseTo(drawn.width, within(3));
    }

    @Test
    void aLogAxisSpacesPowersEvenly() throws IOException {
        Chart chart = Chart.of("", Axis.log("x"), Axis.linear("y"));
        for (int power = 0; power < 3; power++) {
            double[][] point = {{Math.pow(10, power), 1}};
            chart = chart.with(Layer.points("", point).coloured(Colour.nth(power)));
        }

        BufferedImage picture = picture(List.of(chart), 1);

        Rectangle ends = extent(picture, Colour.nth(0)).union(extent(picture, Colour.nth(2)));
        assertThat(ends.width).isGreaterThan(500);
        assertThat(extent(picture, Colour.nth(1)).getCenterX()).isCloseTo(ends.getCenterX(), within(2.0));
    }

    @Test
    void aGridPutsEachChartInItsCellWithTheSameBytesEachTime() throws IOException {
        Chart space = Chart.of("", Axis.linear("x"), Axis.linear("y"), Axis.linear("z"))
                .with(Layer.line("", new double[][] {{0, 0, 0}, {1, 2, 3}}).coloured(Colour.GREEN));
        List<Chart> charts = List.of(FLAT, FLAT, space);

        BufferedImage picture = picture(charts, 2);

        Rectangle third = new Rectangle(0, picture.getHeight() / 2, picture.getWidth() / 2, picture.getHeight() / 2);
        assertThat(third.contains(extent(picture, Colour.GREEN))).isTrue();
        assertThat(bytes(charts, 2)).isEqualTo(bytes(charts, 2));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aMachineWithNoFontsGetsAPlainError(@TempDir Path home) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                Drawing.class.getName());
        Path noFonts = Files.writeString(home.resolve("fonts.conf"), "<fontconfig></fontconfig>");
        java.environment().put("FONTCONFIG_FILE", noFonts.toString());

        byte[] said = java.redirectErrorStream(true).start().getInputStream().readAllBytes();

        assertThat(new String(said, UTF_8)).contains("finds no fonts").doesNotContain("\tat ");
    }

    static final class Drawing {
        private Drawing() {}

        public static void main(String[] arguments) throws IOException {
            try {
                Png.write(Chart.of("title", Axis.linear("x"), Axis.linear("y")), OutputStream.nullOutputStream());
            } catch (InputException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }
}
