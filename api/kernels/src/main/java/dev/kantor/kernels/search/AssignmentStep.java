package dev.kantor.kernels.search;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Nearest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Shares the rows out among sites: each to its nearest if the masses are free, else by optimal transport. */
final class AssignmentStep {
    private final Measure rows;
    private final double @Nullable [] masses;
    private final Run run;
    private final boolean stable;
    private @Nullable Nearest nearest;

    AssignmentStep(Shape shape, Measure rows, Run run) {
        this.rows = rows;
        masses = shape.fixedMasses().orElse(null);
        stable = shape.traits().contains(Trait.STABLE_ATOMS);
        this.run = run;
    }

    Cells couple(double[][] sites, @Nullable Cells earlier, double blur) {
        return masses == null ? byNearness(sites) : byTransport(sites, masses, earlier, blur);
    }

    private Cells byTransport(double[][] sites, double[] fixed, @Nullable Cells earlier, double blur) {
        TransportProblem problem =
                TransportProblem.of(Measure.of(sites, fixed), rows).withBlur(blur);
        Transport warm = earlier == null ? null : earlier.transport;
        Transport transport = run.transport(warm == null ? problem : problem.withPotentials(warm.potentials()));
        CellSums sums = CellSums.of(transport.coupling(), rows, run);
        return new Cells(sites, sums, transport::coupling, transport, blur);
    }

    private Cells byNearness(double[][] sites) {
        Nearest search = nearest == null ? new Nearest(rows, run) : nearest;
        nearest = search;
        CellSums all = search.assign(sites);
        if (stable) {
            return new Cells(sites, all, search::coupling, null, 0);
        }
        double[] allMasses = all.masses();
        int[] occupied = new int[sites.length];
        int[] numbers = new int[sites.length];
        double[] keptMasses = new double[sites.length];
        int count = 0;
        for (int i = 0; i < sites.length; i++) {
            if (allMasses[i] > 0) {
                numbers[i] = count;
                keptMasses[count] = allMasses[i];
                occupied[count++] = i;
            }
        }
        if (count == sites.length) {
            return new Cells(sites, all, search::coupling, null, 0);
        }
        int[] kept = Arrays.copyOf(occupied, count);
        CellSums sums = CellSums.of(Arrays.copyOf(keptMasses, count), Chains.picked(all.sums(), kept));
        return new Cells(
                Chains.picked(sites, kept), sums, () -> search.coupling().renumbered(numbers, kept.length), null, 0);
    }
}
