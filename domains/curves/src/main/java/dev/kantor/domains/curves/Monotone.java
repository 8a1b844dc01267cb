package dev.kantor.domains.curves;

import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import java.util.List;
import java.util.OptionalInt;
import org.osgi.service.component.annotations.Component;

/** Curves along which every column rises or falls, with free masses. */
@Component
public final class Monotone implements Domain {
    @Override
    public String id() {
        return "monotone";
    }

    @Override
    public String description() {
        return "A curve along which each column only rises or only falls, with any masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                CurveShape.ATOMS_PARAMETER,
                Parameter.text(
                        MonotoneSigns.NAME,
                        "Whether each column goes up or down along the curve, as up,down or as +-; all go up when"
                                + " left out."));
    }

    @Override
    public Shape shape(Task task, Run run) {
        int columns = task.data().dimension();
        MonotoneSigns directions = task.arguments()
                .text(MonotoneSigns.NAME)
                .map(text -> MonotoneSigns.parse(text, columns))
                .orElseGet(() -> MonotoneSigns.allUp(columns));
        OptionalInt atoms = task.arguments().integer(CurveShape.ATOMS);
        if (atoms.isPresent()) {
            List<Measure> starts = MonotoneStarts.withFewerAtoms(this, task, atoms.getAsInt(), run);
            return new MonotoneShape(atoms.getAsInt(), directions, starts, false);
        }
        CurveDefaults.Settled choice = CurveDefaults.forMonotone(task, directions, run);
        return new MonotoneShape(choice.atoms(), directions, choice.starts());
    }
}
