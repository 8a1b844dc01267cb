import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Times the library's calls for overhead.py: {@code FromJava FILE COLUMNS RUNS OPTION VALUE...}. It prints the median
 * seconds of a fit and of denoising every row, and then the variance explained.
 *
 * <p>The rows lie in one flat array, as NumPy's do. A million small arrays would slow Java's collector, and flatter Python.
 */
final class FromJava {
    private static final int ROWS_OF_A_TASK = 1024;

    private FromJava() {}

    public static void main(String[] args) throws IOException {
        double[] cells = read(Path.of(args[0]));
        int columns = Integer.parseInt(args[1]);
        int runs = Integer.parseInt(args[2]);
        FitRequest request = request(Arrays.copyOfRange(args, 3, args.length));
        Kantor kantor = Kantor.onClassPath();
        Fit fit = timed(runs, () -> kantor.fit(dataset(cells, columns), request));
        timed(runs, () -> denoised(Denoiser.of(fit.model()), cells, columns));
        System.out.println(fit.model().explained());
    }

    private static FitRequest request(String[] words) {
        FitRequest request = FitRequest.defaults();
        for (int at = 0; at < words.length; at += 2) {
            request = request.with(words[at], words[at + 1]);
        }
        return request;
    }

    private static double[] read(Path file) throws IOException {
        DoubleBuffer stored = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
        double[] cells = new double[stored.remaining()];
        stored.get(cells);
        return cells;
    }

    private static Dataset dataset(double[] cells, int columns) {
        Measure.Builder rows = Measure.builder(columns);
        double[] row = new double[columns];
        for (int at = 0; at < cells.length; at += columns) {
            System.arraycopy(cells, at, row, 0, columns);
            rows.add(row, 1);
        }
        return Dataset.of(rows.build());
    }

    private static double[] denoised(Denoiser denoiser, double[] cells, int columns) {
        double[] points = new double[cells.length];
        int step = ROWS_OF_A_TASK * columns;
        Run.builder().build().forEach(cells.length / step + 1, task -> {
            double[] row = new double[columns];
            for (int at = task * step; at < Math.min(cells.length, (task + 1) * step); at += columns) {
                System.arraycopy(cells, at, row, 0, columns);
                System.arraycopy(denoiser.denoise(row).point(), 0, points, at, columns);
            }
        });
        return points;
    }

    /** The first call only warms up. */
    private static <T> T timed(int runs, Supplier<T> call) {
        T result = call.get();
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            long begun = System.nanoTime();
            result = call.get();
            seconds[run] = (System.nanoTime() - begun) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.println(seconds[runs / 2]);
        return result;
    }
}
