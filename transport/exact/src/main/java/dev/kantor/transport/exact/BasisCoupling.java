package dev.kantor.transport.exact;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.SparseCoupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The flows of a basis as masses. Fewer rows are split than there are atoms, and each of the rest needs only a label. */
final class BasisCoupling implements Coupling {
    private static final int NO_MASS = -1;
    private static final int SPLIT = -2;

    private record Share(int atom, double cost, long flow) {}

    private final Measure rows;
    private final int atoms;
    private final int[] labels;
    private final Map<Integer, List<Share>> splits = new TreeMap<>();
    private final double cost;

    BasisCoupling(Basis basis, IntegerMasses supply, int atoms) {
        this.rows = supply.measure();
        this.atoms = atoms;
        labels = new int[rows.size()];
        Arrays.fill(labels, NO_MASS);
        double[] costs = new double[labels.length];
        basis.forEachArc((row, atom, arcCost, flow) -> {
            int index = supply.index(row);
            if (flow == supply.units(row)) {
                labels[index] = atom;
                costs[index] = arcCost;
            } else if (!isDust(flow, supply.units(row))) {
                labels[index] = SPLIT;
                splits.computeIfAbsent(index, split -> new ArrayList<>()).add(new Share(atom, arcCost, flow));
            }
        });
        splits.forEach((index, shares) -> costs[index] = shares.stream()
                        .mapToDouble(share -> share.cost() * share.flow())
                        .sum()
                / carried(shares));
        cost = meanOf(costs);
    }

    double cost() {
        return cost;
    }

    /** The same entries with atoms and rows exchanged. */
    Coupling transposed() {
        SparseCoupling.Builder entries = SparseCoupling.builder(rows(), atoms);
        forEach((row, atom, mass) -> entries.add(atom, row, mass));
        return entries.build();
    }

    @Override
    public int atoms() {
        return atoms;
    }

    @Override
    public int rows() {
        return labels.length;
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        for (int row = from; row < to; row++) {
            if (labels[row] >= 0) {
                visitor.visit(labels[row], row, rows.mass(row));
            } else if (labels[row] == SPLIT) {
                visitShares(row, visitor);
            }
        }
    }

    private void visitShares(int row, Visitor visitor) {
        List<Share> shares = splits.getOrDefault(row, List.of());
        double carried = carried(shares);
        for (Share share : shares) {
            visitor.visit(share.atom(), row, rows.mass(row) * (share.flow() / carried));
        }
    }

    private double meanOf(double[] values) {
        double mean = 0;
        for (Measure.Block block : rows.blocks()) {
            double[] masses = block.masses();
            double sum = 0;
            for (int j = 0; j < masses.length; j++) {
                sum += masses[j] * values[block.start() + j];
            }
            mean += sum;
        }
        return mean;
    }

    private static double carried(List<Share> shares) {
        return (double) shares.stream().mapToLong(Share::flow).sum();
    }

    /** Three rows of a ninth do not quite fill an atom of a third. What rounding leaves over splits no row. */
    private static boolean isDust(long flow, long units) {
        return flow <= IntegerMasses.DUST && flow <= units >> 20;
    }
}
