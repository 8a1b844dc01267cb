package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import java.util.Locale;

/** The model file. A model is read back whole, and the same model always gives the same bytes. */
public final class ModelJson {
    /** The newest format that is read. A model is written in the oldest format that holds it. */
    public static final int FORMAT = 2;

    private static final int LONGEST_BYTES = 1 << 30;
    private static final int GLIMPSE_BYTES = 256;

    private ModelJson() {}

    /** The text of {@code model.json}, ending in a line feed. */
    public static String write(Model model) {
        return ModelWriter.text(model);
    }

    /** Reads a model file, or throws an {@link InputException} if it is damaged or of a newer format. */
    public static Model read(Source source) {
        // A large table that is given in a model's place is refused by its start.
        boolean hopeless = source.isRepeatable() && !startsLikeJson(source);
        return parse(source.text(hopeless ? GLIMPSE_BYTES : LONGEST_BYTES), source.name());
    }

    /** Reads the text of a model file, which messages call {@code name}. */
    public static Model parse(String text, String name) {
        return new ModelReader(name).read(text);
    }

    /** Whether a source that may be a table or a model is a model. A pipe is judged by its name, and is not read. */
    public static boolean isModel(Source source) {
        if (source.name().toLowerCase(Locale.ROOT).endsWith(".json")) {
            return true;
        }
        try {
            return source.isRepeatable() && startsLikeJson(source);
        } catch (InputException notText) {
            return false;
        }
    }

    /** Release 1.0.0 reads format 1 and ignores keys that it does not know, so a model that it would misread is 2. */
    static int formatOf(Model model) {
        return model.graph().isPresent()
                        || model.outliers().isPresent()
                        || model.sphere().isPresent()
                        || model.isExtended()
                        || model.groups().isPresent()
                ? 2
                : 1;
    }

    private static boolean startsLikeJson(Source source) {
        return source.text(GLIMPSE_BYTES).stripLeading().startsWith("{");
    }
}
