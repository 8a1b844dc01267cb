package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.files.Contents;
import dev.kantor.files.OutputFile;
import dev.kantor.tables.Source;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The file of {@code --plot}, if there is one. It is opened before the work, so that a bad path costs no fit. */
final class PlotFile implements AutoCloseable {
    private final Optional<OutputFile> file;

    private PlotFile(Optional<OutputFile> file) {
        this.file = file;
    }

    static PlotFile open(Invocation call, List<Source> inputs) {
        return new PlotFile(call.path("plot").map(path -> {
            if (!path.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
                throw new InputException("--plot saves a PNG picture, so its name must end in .png: " + path);
            }
            return OutputFile.open(path, inputs);
        }));
    }

    void write(Contents picture) {
        file.ifPresent(open -> open.write(picture));
    }

    @Override
    public void close() {
        file.ifPresent(OutputFile::close);
    }
}
