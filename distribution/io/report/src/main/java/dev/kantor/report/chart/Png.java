package dev.kantor.report.chart;

import dev.kantor.api.InputException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws charts as a PNG picture, with no display. Only this class, when it is called, loads Java's graphics. */
public final class Png {
    private static final int WIDTH = 640;
    private static final int HEIGHT = 500;
    private static final int PIXELS_PER_POINT = 2;

    private Png() {}

    /** See {@link #write(List, int, OutputStream)}. */
    public static void write(Chart chart, OutputStream out) throws IOException {
        write(List.of(chart), 1, out);
    }

    /**
     * Writes a grid of charts, {@code across} to a row. The stream is left open.
     *
     * @throws InputException if this machine has no fonts, or this Java no graphics
     */
    public static void write(List<Chart> charts, int across, OutputStream out) throws IOException {
        if (charts.isEmpty() || across < 1) {
            throw new IllegalArgumentException(charts.size() + " charts, " + across + " to a row");
        }
        System.getProperties().putIfAbsent("java.awt.headless", "true");
        requireFonts();
        int columns = Math.min(across, charts.size());
        int rows = (charts.size() + columns - 1) / columns;
        BufferedImage image = new BufferedImage(
                columns * WIDTH * PIXELS_PER_POINT, rows * HEIGHT * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = penFor(image);
        for (int i = 0; i < charts.size(); i++) {
            Graphics2D cell = (Graphics2D) pen.create(i % columns * WIDTH, i / columns * HEIGHT, WIDTH, HEIGHT);
            Panel.paint(charts.get(i), cell, WIDTH, HEIGHT);
            cell.dispose();
        }
        pen.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    // What is thrown depends on what is missing: a native library, fontconfig, or the fonts themselves.
    private static void requireFonts() {
        try {
            Graphics2D pen = penFor(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB));
            pen.drawString("0", 0, pen.getFontMetrics().getHeight());
            pen.dispose();
        } catch (RuntimeException | LinkageError | InternalError missing) {
            throw new InputException(
                    "A PNG cannot be drawn, because Java finds no fonts on this machine. Install some (on Debian:"
                            + " fontconfig and fonts-dejavu-core), or use the HTML report, which needs none.",
                    missing);
        }
    }

    private static Graphics2D penFor(BufferedImage image) {
        Graphics2D pen = image.createGraphics();
        pen.setBackground(Color.WHITE);
        pen.clearRect(0, 0, image.getWidth(), image.getHeight());
        pen.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        pen.setFont(Panel.TEXT);
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return pen;
    }
}
