import dev.kantor.api.Run;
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
 */
final class FromJava {
    private static final int ROWS_OF_A_TASK = 1024;

    private FromJava() {}

    public static void main(String[] args) throws IOException {
        double[][] rows = read(Path.of(args[0]), Integer.parseInt(args[1]));
        int runs = Integer.parseInt(args[2]);
        FitRequest request = request(Arrays.copyOfRange(args, 3, args.length));
        Kantor kantor = Kantor.onClassPath();
        Fit fit = timed(runs, () -> kantor.fit(rows, request));
        timed(runs, () -> denoised(Denoiser.of(fit.model()), rows));
        System.out.println(fit.model().explained());
    }

    private static FitRequest request(String[] words) {
        FitRequest request = FitRequest.defaults();
        for (int at = 0; at < words.length; at += 2) {
            request = request.with(words[at], words[at + 1]);
        }
        return request;
    }

    private static double[][] read(Path file, int columns) throws IOException {
        DoubleBuffer cells = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
        double[][] rows = new double[cells.remaining() / columns][columns];
        Arrays.stream(rows).forEach(cells::get);
        return rows;
    }

    private static double[][] denoised(Denoiser denoiser, double[][] rows) {
        double[][] points = new double[rows.length][];
        Run.builder().build().forEach(rows.length / ROWS_OF_A_TASK + 1, task -> {
            for (int j = task * ROWS_OF_A_TASK; j < Math.min(rows.length, (task + 1) * ROWS_OF_A_TASK); j++) {
                points[j] = denoiser.denoise(rows[j]).point();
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
