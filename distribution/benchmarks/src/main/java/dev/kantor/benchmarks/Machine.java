package dev.kantor.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** What Linux tells of the computer and its processes. Elsewhere, it is left out. */
final class Machine {
    private Machine() {}

    static String describe() {
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.0f GB, %s; %s %s",
                entry(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch")),
                Runtime.getRuntime().availableProcessors(),
                megabytes(Path.of("/proc/meminfo"), "MemTotal") / 1024.0,
                System.getProperty("os.name"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"));
    }

    /** The number of a core that this process may run on. */
    static String firstCore() {
        return entry(Path.of("/proc/self/status"), "Cpus_allowed_list")
                .map(cores -> cores.split("[-,]", -1)[0])
                .orElse("0");
    }

    static long megabytes(Path file, String name) {
        return entry(file, name)
                .map(kilobytes -> Long.parseLong(kilobytes.replace(" kB", "")) >> 10)
                .orElse(0L);
    }

    private static Optional<String> entry(Path file, String name) {
        try {
            return Files.readAllLines(file).stream()
                    .filter(line -> line.startsWith(name))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
