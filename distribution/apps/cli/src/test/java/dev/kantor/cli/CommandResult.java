package dev.kantor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.orchestrator.Kantor;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What a command line printed and returned, run in this process on the class path's plugins. */
record CommandResult(int code, String out, String err) {
    private static final Kantor KANTOR = Kantor.onClassPath();

    /** Runs the words of {@code line}, where {@code @name} stands for that file in {@code folder}. */
    static CommandResult of(Path folder, String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        StandardStreams terminal =
                new StandardStreams(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), false);
        List<String> words = Arrays.stream(line.split(" ", -1))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
        int code = Commands.run(words, new Host(KANTOR, terminal));
        return new CommandResult(code, out.toString(UTF_8), err.toString(UTF_8));
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    CommandResult exiting(int expected) {
        assertThat(code).as(err).isEqualTo(expected);
        return this;
    }
}
