package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The semi-dual objective of entropic transport, with one dual potential for each atom: the rows' mean soft minimum,
 * less the mean potential. It is concave. Its gradient is each atom's excess of mass.
 */
final class SemiDual {
    final CentredMeasures sides;
    final double temperature;

    private final Run run;
    private final double[][] slopes;

    SemiDual(CentredMeasures sides, double temperature, Run run) {
        this.sides = sides;
        this.temperature = temperature;
        this.run = run;
        this.slopes = Vectors.scaled(sides.atoms, -2 / temperature);
    }

    /** One pass over the rows. */
    Evaluation at(double[] duals, boolean withHessian) {
        return Passes.overStretches(
                sides.rows,
                run,
                blocks -> new Evaluation(duals, withHessian).over(sweep(duals, blocks)),
                Evaluation::add);
    }

    /** The rows' dual potentials, which give the same coupling when the two sides change places. */
    double[] opposite(double[] duals) {
        double[] opposite = new double[sides.rows.size()];
        run.forEach(sides.rows.blocks().size(), block -> {
            for (Sweep sweep = sweep(duals, sides.rows.blocks().subList(block, block + 1)); sweep.advance(); ) {
                for (int j = 0; j < sweep.tile.size(); j++) {
                    opposite[sweep.start() + j] = -temperature * sweep.soft.value(j);
                }
            }
        });
        return opposite;
    }

    /**
     * The same potentials, but for those of the {@code starved} atoms: each gets the one at which its best row would give it
     * its mass. The pass works with logarithms, so it sees that row however far the potential has to move.
     */
    double[] admitting(double[] duals, IntPredicate starved) {
        int[] atoms = IntStream.range(0, duals.length).filter(starved).toArray();
        double[] admitting = duals.clone();
        if (atoms.length > 0) {
            double[] bids = Passes.overStretches(
                    sides.rows,
                    run,
                    blocks -> bestBids(sweep(duals, blocks), atoms),
                    (best, other) -> Arrays.setAll(best, a -> Math.max(best[a], other[a])));
            for (int a = 0; a < atoms.length; a++) {
                admitting[atoms[a]] = temperature * bids[a];
            }
        }
        return admitting;
    }

    private double[] bestBids(Sweep sweep, int[] atoms) {
        double[] bids = new double[atoms.length];
        Arrays.fill(bids, Double.NEGATIVE_INFINITY);
        double[] heights = new double[sweep.masses.length];
        while (sweep.advance()) {
            double[] purses = new double[sweep.tile.size()];
            Arrays.setAll(purses, j -> sweep.soft.value(j) + Math.log(sweep.masses[j]));
            for (int a = 0; a < atoms.length; a++) {
                sweep.tile.heights(slopes[atoms[a]], 0, heights);
                for (int j = 0; j < purses.length; j++) {
                    bids[a] = Math.max(bids[a], purses[j] - heights[j]);
                }
            }
        }
        return bids;
    }

    Sweep sweep(double[] duals, List<Measure.Block> blocks) {
        Measure.Block last = blocks.get(blocks.size() - 1);
        return sweep(duals, blocks.get(0).start(), last.start() + last.size());
    }

    Sweep sweep(double[] duals, int from, int to) {
        double[] offsets = new double[duals.length];
        Arrays.setAll(
                offsets,
                i -> sides.masses[i] < CentredMeasures.NEGLIGIBLE
                        ? Double.POSITIVE_INFINITY
                        : duals[i] / temperature - sides.logMasses[i]);
        return new Sweep(sides, slopes, offsets, from, to);
    }

    /** What a pass finds at one set of dual potentials. */
    final class Evaluation {
        private final double[] duals;
        private final double[] received;
        private final @Nullable DualHessian hessian;
        private double softMinimum;

        private Evaluation(double[] duals, boolean withHessian) {
            this.duals = duals;
            this.received = new double[duals.length];
            this.hessian = withHessian ? DualHessian.empty(duals.length, sides.rows.size()) : null;
        }

        double[] duals() {
            return duals;
        }

        double[] received() {
            return received;
        }

        Optional<DualHessian> hessian() {
            return Optional.ofNullable(hessian);
        }

        double value() {
            return temperature * softMinimum - Vectors.dot(sides.masses, duals);
        }

        double[] excess() {
            double[] excess = received.clone();
            Vectors.addTo(excess, -1, sides.masses);
            return excess;
        }

        /** The sum of the atoms' errors of mass. The rows have none. */
        double error() {
            return Arrays.stream(excess()).map(Math::abs).sum();
        }

        private Evaluation over(Sweep sweep) {
            RowWeights weights = new RowWeights(duals.length);
            while (sweep.advance()) {
                run.checkCancelled();
                int size = sweep.tile.size();
                for (int i = 0; i < received.length; i++) {
                    received[i] += Vectors.dot(sweep.soft.shares(i), sweep.masses, 0, size);
                }
                for (int j = 0; j < size; j++) {
                    softMinimum += sweep.masses[j] * sweep.soft.value(j);
                }
                for (int j = 0; hessian != null && j < size; j++) {
                    if (sweep.soft.chiefShare(j) < 1) {
                        weights.read(sweep.soft, j, hessian.faint());
                        hessian.add(sweep.start() + j, sweep.masses[j], weights);
                    }
                }
            }
            return this;
        }

        private void add(Evaluation other) {
            Vectors.addTo(received, 1, other.received);
            softMinimum += other.softMinimum;
            if (hessian != null && other.hessian != null) {
                hessian.add(other.hessian);
            }
        }
    }
}
