package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Geometry;
import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Provenance;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Models small enough to apply by hand, and tables in memory. */
final class Models {
    static final Run RUN = Run.builder().build();

    private Models() {}

    /** Everything but the answer, for the columns x and y. */
    static Model.Builder builder() {
        return Model.builder()
                .domain("bounded-length", Arguments.NONE.with("atoms", 3).with("bound", 7.0), List.of("bound"))
                .relation("kantorovich")
                .columns(List.of("x", "y"))
                .mean(new double[] {2, 1})
                .explained(0.75)
                .status(Stop.CLOSED_FORM)
                .certificate(new Certificate(
                        List.of(new Constraint("length", 7, 7, Unit.LENGTH)), 0, "holds", 0, 1, 4, 1e-9))
                .provenance(
                        new Provenance(Optional.empty(), 10, 0, "alternating", Optional.empty(), Map.of(), Map.of()));
    }

    /** Four to the right, then three up. */
    static Model.Builder corner() {
        return builder()
                .geometry(Geometry.PATH)
                .atoms(new double[][] {{0, 0}, {4, 0}, {4, 3}}, new double[] {0.5, 0.25, 0.25});
    }

    static Source source(String name, String text) {
        return Source.of(new ByteArrayInputStream(text.getBytes(UTF_8)), name);
    }

    static String applied(Model model, String table) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Applied.to(out, model, source("new.csv", table), TableOptions.DEFAULTS, RUN);
        return out.toString(UTF_8);
    }
}
