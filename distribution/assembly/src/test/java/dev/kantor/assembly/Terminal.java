package dev.kantor.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs commands as a user's shell would, in a working folder and with a temporary folder of their own. */
final class Terminal {
    private static final long PATIENCE_MINUTES = 5;

    private final Path folder;
    private final Path temporary;
    private final Path streams;
    private final Map<String, String> variables = new HashMap<>();

    Terminal(Path root) throws IOException {
        folder = Files.createDirectory(root.resolve("my work"));
        temporary = Files.createDirectory(root.resolve("my tmp"));
        streams = Files.createDirectory(root.resolve("streams"));
        set("JAVA_HOME", System.getProperty("java.home"));
        set("TMPDIR", temporary);
        set("KANTOR_CACHE", "off");
        // These jobs are too short to repay the optimising compiler.
        set("KANTOR_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    }

    /** How a command ended. */
    record Ended(int code, String out, String err) {
        /** Its standard output, provided that it succeeded and said nothing else. */
        String quietly() {
            assertThat(err).as("standard error").isEmpty();
            assertThat(code).as("the exit code, after %s", out).isZero();
            return out;
        }

        JsonObject json() {
            return JsonParser.parseString(quietly()).getAsJsonObject();
        }
    }

    /** A command that has begun. */
    record Running(Process process, Path out, Path err) {
        Ended end() throws IOException, InterruptedException {
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES))
                        .as("it ends")
                        .isTrue();
            } finally {
                process.destroyForcibly();
            }
            return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
        }

        Running type(String lines) throws IOException {
            process.getOutputStream().write(lines.getBytes(UTF_8));
            process.getOutputStream().flush();
            return this;
        }
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path temporary() {
        return temporary;
    }

    Terminal set(String variable, Object value) {
        variables.put(variable, value.toString());
        return this;
    }

    /** Runs the program with the words of {@code line}, and then with each of {@code more} as one argument. */
    Ended run(Object program, String line, Object... more) throws IOException, InterruptedException {
        return start(program, line, more).end();
    }

    Running start(Object program, String line, Object... more) throws IOException {
        List<String> command = Stream.of(
                        Stream.of(program), Pattern.compile(" ").splitAsStream(line), Stream.of(more))
                .flatMap(words -> words.map(Object::toString))
                .toList();
        Path out = Files.createTempFile(streams, "out", "");
        Path err = Files.createTempFile(streams, "err", "");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // Java announces the first three on standard error.
        List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "KANTOR_HEAP")
                .forEach(builder.environment()::remove);
        builder.environment().putAll(variables);
        return new Running(builder.start(), out, err);
    }

    /** Waits for another process. The deadline only keeps a failing test from hanging. */
    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        Instant deadline = Instant.now().plusSeconds(60 * PATIENCE_MINUTES);
        while (!condition.getAsBoolean()) {
            assertThat(Instant.now()).as("the wait until %s", what).isBefore(deadline);
            Thread.sleep(10);
        }
    }

    /** Writes a shell script that can be run. */
    static Path script(Path file, String body) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
                .isTrue();
        return file;
    }
}
