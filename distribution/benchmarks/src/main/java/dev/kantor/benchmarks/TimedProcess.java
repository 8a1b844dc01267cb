package dev.kantor.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a process to its end or to a time limit, and takes its time and its peak memory. */
final class TimedProcess {
    /** The fact that holds the peak resident memory in megabytes: zero, where the system has no {@code /proc}. */
    static final String PEAK = "peak";

    private static final int ENDED_BY_ALARM = 128 + 14;
    private static final int POLL_MILLISECONDS = 25;

    private TimedProcess() {}

    /** A process that reaches the limit, or that its own alarm ends, counts as stopped. Any other failure is thrown. */
    static Measurement run(List<String> command, Map<String, String> environment, double limit, Path folder) {
        Path out = folder.resolve("stdout");
        Path err = folder.resolve("stderr");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        try {
            long start = System.nanoTime();
            Process process = builder.start();
            long peak = 0;
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, Machine.megabytes(Path.of("/proc/" + process.pid() + "/status"), "VmHWM"));
                if (secondsSince(start) > limit) {
                    process.destroyForcibly().waitFor();
                    return Measurement.stoppedAt(limit);
                }
            }
            double seconds = secondsSince(start);
            if (process.exitValue() == ENDED_BY_ALARM) {
                return Measurement.stoppedAt(seconds);
            }
            if (process.exitValue() != 0) {
                throw new IllegalStateException(Path.of(command.get(0)).getFileName() + " ended with "
                        + process.exitValue() + ": " + Files.readString(err).strip());
            }
            return Measurement.of(seconds, Files.readString(out)).with(PEAK, peak);
        } catch (IOException unusable) {
            throw new UncheckedIOException(unusable);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
