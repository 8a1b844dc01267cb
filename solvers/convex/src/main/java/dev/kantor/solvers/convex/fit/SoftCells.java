package dev.kantor.solvers.convex.fit;

import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;

/** The plan that shares each point among the atoms by a soft maximum of their pieces, and its sums. */
final class SoftCells {
    /** A piece this many temperatures below the greatest gets nothing, which keeps the plan sparse. */
    private static final double REACH = 12;

    final GroupCoupling plan;
    final double[] masses;
    final double[][] sums;

    /** The mean of the soft maximum, if the plan came from one. */
    final double value;

    SoftCells(
            double[][] points,
            double[] pointMasses,
            MaxAffineFunction pieces,
            double temperature,
            int expectedEntries) {
        plan = new GroupCoupling(points.length, expectedEntries);
        masses = new double[pieces.size()];
        sums = new double[pieces.size()][points[0].length];
        double[] values = new double[pieces.size()];
        double mean = 0;
        for (int g = 0; g < points.length; g++) {
            mean += pointMasses[g] * share(values, values[pieces.evaluate(points[g], values)], temperature);
            addToSums(g, points[g], pointMasses[g]);
        }
        value = mean;
    }

    /** The sums of a given plan. */
    SoftCells(double[][] points, double[] pointMasses, GroupCoupling plan, int atoms) {
        this.plan = plan;
        masses = new double[atoms];
        sums = new double[atoms][points[0].length];
        value = Double.NaN;
        for (int g = 0; g < points.length; g++) {
            addToSums(g, points[g], pointMasses[g]);
        }
    }

    /** The mean of an atom's points, or {@code otherwise} if it has none. */
    double[] mean(int atom, double[] otherwise) {
        return masses[atom] > 0 ? Vectors.scaled(sums[atom], 1 / masses[atom]) : otherwise.clone();
    }

    private void addToSums(int group, double[] point, double groupMass) {
        for (int entry = plan.start(group); entry < plan.start(group + 1); entry++) {
            double mass = groupMass * plan.share(entry);
            masses[plan.atom(entry)] += mass;
            Vectors.addTo(sums[plan.atom(entry)], mass, point);
        }
    }

    private double share(double[] values, double greatest, double temperature) {
        double least = greatest - REACH * temperature;
        double coldness = 1 / temperature;
        for (int i = 0; i < values.length; i++) {
            if (values[i] >= least) {
                plan.add(i, values[i] < greatest ? Math.exp((values[i] - greatest) * coldness) : 1);
            }
        }
        double total = plan.closeGroup();
        return total > 1 ? greatest + temperature * Math.log(total) : greatest;
    }
}
