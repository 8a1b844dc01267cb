package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.geometry.Points;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one reading of a coupling shows.
 *
 * @param marginalError the total mass by which its two marginals miss the measures; infinite if it is malformed
 * @param cost the mean squared distance under it
 */
record CouplingAudit(double marginalError, double cost) {
    private static final int MOST_STRETCHES = 16;
    private static final int NARROW = 32;
    private static final CouplingAudit MALFORMED = new CouplingAudit(Double.POSITIVE_INFINITY, 0);

    /**
     * For rows in standard units. An estimate that is wide, or is kept as coordinates, costs {@code E|x|² + 1 − 2 E<x, y>},
     * whose pass over the rows also serves the relation.
     */
    static CouplingAudit of(Coupling coupling, Estimate estimate, Measure rows, Run run) {
        if (estimate.coordinates().isEmpty() && rows.dimension() <= NARROW) {
            return of(coupling, estimate.atoms(), rows, run);
        }
        CouplingAudit marginals = read(coupling, estimate.coordinates().orElseGet(estimate::atoms), 0, rows, run);
        if (!marginals.isCoupling()) {
            return marginals;
        }
        double[] mean = estimate.mean();
        double atomMoment = estimate.variance() - estimate.hiddenVariance() + Points.dot(mean, mean);
        double cost = atomMoment + 1 - 2 * estimate.correlation(coupling, rows, run);
        return new CouplingAudit(marginals.marginalError, Math.max(0, cost));
    }

    static CouplingAudit of(Coupling coupling, Measure atoms, Measure rows, Run run) {
        return atoms.dimension() == rows.dimension() ? read(coupling, atoms, rows.dimension(), rows, run) : MALFORMED;
    }

    /** Reads the marginals, and the cost in so many leading columns. */
    private static CouplingAudit read(Coupling coupling, Measure atoms, int columns, Measure rows, Run run) {
        if (coupling.atoms() != atoms.size() || coupling.rows() != rows.size()) {
            return MALFORMED;
        }
        List<Measure.Block> blocks = rows.blocks();
        // A tally has an entry for each atom, so very many atoms get few tallies.
        int stretches = Math.min(blocks.size(), atoms.size() > 100_000 ? 2 : MOST_STRETCHES);
        List<Tally> tallies = Stream.generate(() -> new Tally(atoms, columns))
                .limit(stretches)
                .toList();
        run.forEach(stretches, stretch -> {
            for (int block = stretch; block < blocks.size(); block += stretches) {
                tallies.get(stretch).add(coupling, blocks.get(block));
            }
        });
        double error = tallies.stream().mapToDouble(tally -> tally.rowError).sum();
        for (int i = 0; i < atoms.size(); i++) {
            double mass = 0;
            for (Tally tally : tallies) {
                mass += tally.atomMasses[i];
            }
            error += Math.abs(mass - atoms.mass(i));
        }
        return new CouplingAudit(
                error, tallies.stream().mapToDouble(tally -> tally.cost).sum());
    }

    boolean isCoupling() {
        return marginalError <= Run.TOLERANCE;
    }

    private static final class Tally {
        private final Measure atoms;
        private final int columns;
        private final double[] atomMasses;
        private double rowError;
        private double cost;

        Tally(Measure atoms, int columns) {
            this.columns = columns;
            this.atoms = atoms;
            atomMasses = new double[atoms.size()];
        }

        void add(Coupling coupling, Measure.Block block) {
            double[] missing = block.masses().clone();
            coupling.forEach(block.start(), block.start() + block.size(), (atom, row, mass) -> {
                int j = row - block.start();
                if (!(mass >= 0) || atom < 0 || atom >= atomMasses.length || j < 0 || j >= missing.length) {
                    rowError = Double.POSITIVE_INFINITY;
                    return;
                }
                missing[j] -= mass;
                atomMasses[atom] += mass;
                double squared = 0;
                Measure.Block home = atoms.blocks().get(atom / Measure.BLOCK);
                for (int k = 0; k < columns; k++) {
                    double difference = home.column(k)[atom % Measure.BLOCK] - block.column(k)[j];
                    squared += difference * difference;
                }
                cost += mass * squared;
            });
            for (double mass : missing) {
                rowError += Math.abs(mass);
            }
        }
    }
}
