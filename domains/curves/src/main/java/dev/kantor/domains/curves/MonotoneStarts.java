package dev.kantor.domains.curves;

import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.kernels.search.Relaxation;
import java.util.List;

/**
 * Starts a monotone curve from the fit with one atom fewer. That fit is a member too, and descent never raises the loss,
 * so more atoms cannot do worse.
 *
 * <p>The smaller fit starts in the same way, so {@code m} atoms cost {@code m} searches. The recursion therefore covers only
 * as many atoms as the table's size affords, and any greater number starts from the last of those.
 */
final class MonotoneStarts {
    private static final int MOST_NESTED_ATOMS = 24;

    /** The most that rows × columns × atoms² may be, which the cost of all the searches is proportional to. */
    private static final double WORK = 1e5;

    private MonotoneStarts() {}

    static List<Measure> withFewerAtoms(Domain monotone, Task task, int atoms, Run run) {
        double numbers = (double) task.data().size() * task.data().dimension();
        int fewer = Math.min(atoms - 1, (int) Math.min(MOST_NESTED_ATOMS, Math.sqrt(WORK / numbers)));
        if (fewer < 2) {
            return List.of();
        }
        Task smaller = Task.of(task.data(), task.relation(), task.arguments().with(CurveShape.ATOMS, fewer))
                .withGuide(task.guide());
        return List.of(Measure.of(
                Relaxation.fit(Problem.of(monotone, smaller, run), run).atoms()));
    }
}
