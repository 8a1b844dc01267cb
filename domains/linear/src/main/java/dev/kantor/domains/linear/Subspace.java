package dev.kantor.domains.linear;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation.Kind;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Measures on a line, a plane or a larger flat. */
@Component
public final class Subspace implements Domain {
    /** The relations under which the best measure on a flat is the data's own projection. */
    private static final Set<Kind> SOLVED_BY_PCA = Set.of(Kind.KANTOROVICH, Kind.NONE);

    private static final int MOST_ATOMS = 2000;
    private static final int USUAL_ATOMS = 20;

    @Override
    public String id() {
        return "subspace";
    }

    @Override
    public String description() {
        return "Points on a line, a plane or a larger flat: principal component analysis.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Ranks.parameter("The dimension of the flat"),
                Parameter.integer(
                        FlatShape.ATOMS,
                        "The number of points on the flat; when left out, one for each row under the kantorovich and"
                                + " none relations, and otherwise 20 or twice the rank.",
                        1,
                        MOST_ATOMS));
    }

    @Override
    public Shape shape(Task task, Run run) {
        int rows = task.data().size();
        OptionalInt atoms = task.arguments().integer(FlatShape.ATOMS);
        if (atoms.isEmpty() && SOLVED_BY_PCA.contains(task.relation().kind())) {
            return new PcaShape(Ranks.axes(task, run));
        }
        int rank = Ranks.of(task, run);
        int usual = Math.min(Math.min(rows, MOST_ATOMS), Math.max(USUAL_ATOMS, 2 * rank));
        return new FlatShape(rank, atoms.orElse(usual), task.data().dimension());
    }
}
