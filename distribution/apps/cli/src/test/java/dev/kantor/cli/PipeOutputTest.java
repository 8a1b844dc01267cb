package dev.kantor.cli;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class PipeOutputTest {
    private static final String GERMAN = "Daten\u00fcbergabe unterbrochen (broken pipe)";

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeWhoseReaderLeftIsNoFailure() throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();

        try (OutputStream sink = Channels.newOutputStream(pipe.sink())) {
            assertThatIOException().isThrownBy(() -> sink.write(1));
            assertThatCode(() -> new PipeOutput(sink).write(1)).doesNotThrowAnyException();
        }
    }

    @Test
    void aClosedPipeIsToldFromAFullDiskInAnyLanguage() {
        assertThatCode(() -> failingInGerman(GERMAN).write(1)).doesNotThrowAnyException();
        assertThatIOException()
                .isThrownBy(() -> failingInGerman("Kein Speicherplatz").write(1));
    }

    private static PipeOutput failingInGerman(String message) {
        OutputStream failing = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                throw new IOException(message);
            }
        };
        return new PipeOutput(failing, () -> Optional.of(GERMAN));
    }
}
