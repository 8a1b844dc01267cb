package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import dev.kantor.solvers.convex.coupling.RowGroups;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * The {@link CouplingStep} for few groups in many columns, by block coordinate descent on the coupling itself.
 *
 * <p>A block is one group's flows to the atoms. The strictly convex term is {@code temperature × Σ flow² / (2 × the
 * group's mass)}, so a block's minimum is a projection on a simplex. The sweeps work in the span of the groups, through
 * their Gram matrix, and cost nothing for each column.
 */
final class GramCoupler implements CouplingStep {
    private static final int MOST_SWEEPS = 200;

    /** The sweeps end when one gains less than this share of the penalty on the residuals. */
    private static final double ACCURACY = 1e-4;

    private final double[][] points;
    private final double[] pointMasses;
    private final double[][] gram;
    private final boolean fixedMasses;
    private final Run run;
    private IdentityHashMap<Site, double[]> lastFlows = new IdentityHashMap<>();
    private double work;

    GramCoupler(RowGroups groups, boolean fixedMasses, Run run) {
        points = groups.means().points();
        pointMasses = groups.means().masses();
        gram = groups.gram();
        this.fixedMasses = fixedMasses;
        this.run = run;
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public SoftCells couple(List<Site> sites, double[] stiffness, double temperature) {
        AtomFlows[] cells = new AtomFlows[sites.size()];
        Arrays.setAll(cells, i -> new AtomFlows(sites.get(i), stiffness[i], cells.length, temperature));
        work += 2.0 * cells.length * points.length * Math.min(points.length, points[0].length);
        double[] free = new double[cells.length];
        double[] yields = new double[cells.length];
        for (int sweep = 0; sweep < MOST_SWEEPS && (sweep == 0 || run.mayContinue()); sweep++) {
            double gain = 0;
            for (int g = 0; g < points.length; g++) {
                gain += minimiseBlock(g, cells, free, yields);
            }
            if (gain
                    <= ACCURACY
                                    * Arrays.stream(cells)
                                            .mapToDouble(AtomFlows::penalty)
                                            .sum()
                            + 1e-16) {
                break;
            }
        }
        return finish(cells);
    }

    /**
     * At the block's minimum, each flow is {@code max(0, free + level × yield)} for one level, which Michelot's method
     * finds from above. Returns twice the gain, at least.
     */
    private double minimiseBlock(int g, AtomFlows[] cells, double[] free, double[] yields) {
        for (int i = 0; i < cells.length; i++) {
            yields[i] = cells[i].yields[g];
            free[i] = cells[i].flows[g] - cells[i].gradient(g) * yields[i];
        }
        double level = Double.POSITIVE_INFINITY;
        while (true) {
            double missing = pointMasses[g];
            double totalYield = 0;
            for (int i = 0; i < cells.length; i++) {
                if (free[i] + level * yields[i] > 0) {
                    missing -= free[i];
                    totalYield += yields[i];
                }
            }
            work += 3.0 * cells.length;
            if (totalYield == 0 || !(missing / totalYield < level)) {
                break;
            }
            level = missing / totalYield;
        }
        double gain = 0;
        for (int i = 0; i < cells.length; i++) {
            double step = Math.max(0, free[i] + level * yields[i]) - cells[i].flows[g];
            if (step != 0) {
                cells[i].add(g, step);
                gain += step * step / yields[i];
            }
        }
        return gain;
    }

    private SoftCells finish(AtomFlows[] cells) {
        GroupCoupling plan = new GroupCoupling(points.length, 4 * points.length);
        for (int g = 0; g < points.length; g++) {
            int cheapest = 0;
            boolean placed = false;
            for (int i = 0; i < cells.length; i++) {
                cheapest = cells[i].gradient(g) < cells[cheapest].gradient(g) ? i : cheapest;
                if (cells[i].flows[g] > 0) {
                    plan.add(i, cells[i].flows[g]);
                    placed = true;
                }
            }
            // A group can be so light that its flows round to zero.
            if (!placed) {
                plan.add(cheapest, 1);
            }
            plan.closeGroup();
        }
        SoftCells result = new SoftCells(points, pointMasses, plan, cells.length);
        lastFlows = new IdentityHashMap<>();
        for (int i = 0; i < cells.length; i++) {
            Site site = cells[i].site;
            lastFlows.put(site, cells[i].flows);
            site.lift = cells[i].lift();
            site.tilt = site.multiplier.clone();
            Vectors.addTo(site.tilt, -cells[i].stiffness, result.sums[i]);
            Vectors.addTo(site.tilt, cells[i].stiffness * result.masses[i], site.atom);
        }
        return result;
    }

    /** One atom's flows from the groups, with the inner products from which the objective's gradient follows. */
    private final class AtomFlows {
        private final Site site;
        private final double stiffness;
        private final double massStiffness;
        private final double temperature;
        private final double atomSquared;
        private final double[] flows = new double[points.length];

        /** For each group: {@code <x, y>}, the gradient's constant part, and the inverse of the second derivative. */
        private final double[] atomProducts = new double[points.length];

        private final double[] costs = new double[points.length];
        private final double[] yields = new double[points.length];

        /** {@code <b, y>} for each group, and {@code <b, x>}, where {@code b} is the weighted sum of the cell. */
        private final double[] sumProducts = new double[points.length];

        private double sumAtAtom;
        private double mass;

        AtomFlows(Site site, double stiffness, int atoms, double temperature) {
            this.site = site;
            this.stiffness = stiffness;
            this.temperature = temperature;
            atomSquared = Vectors.dot(site.atom, site.atom);
            double multiplierAtAtom = Vectors.dot(site.multiplier, site.atom);
            double nearest = Double.POSITIVE_INFINITY;
            for (int g = 0; g < points.length; g++) {
                atomProducts[g] = Vectors.dot(site.atom, points[g]);
                costs[g] = squaredDistance(g) / 2 - Vectors.dot(site.multiplier, points[g]) + multiplierAtAtom;
                nearest = Math.min(nearest, squaredDistance(g));
            }
            // A mass that is much stiffer than the residual would let each block move but little.
            massStiffness =
                    fixedMasses ? stiffness * (nearest + temperature) : site.inertia(stiffness, atoms, temperature);
            Arrays.setAll(
                    yields, g -> 1 / (stiffness * squaredDistance(g) + massStiffness + temperature / pointMasses[g]));
            double[] last = lastFlows.get(site);
            for (int g = 0; last != null && g < last.length; g++) {
                if (last[g] > 0) {
                    add(g, last[g]);
                }
            }
        }

        double gradient(int g) {
            return costs[g] + stiffness * residualAlong(g) - lift() + temperature * flows[g] / pointMasses[g];
        }

        double lift() {
            return (fixedMasses ? site.lift : -site.price) + massStiffness * (site.mass - mass);
        }

        /** Twice the quadratic penalty on the residual and the mass. */
        double penalty() {
            double residualSquared = 0;
            for (int g = 0; g < flows.length; g++) {
                residualSquared += flows[g] * residualAlong(g);
            }
            return stiffness * residualSquared + massStiffness * (site.mass - mass) * (site.mass - mass);
        }

        void add(int g, double flow) {
            flows[g] += flow;
            mass += flow;
            sumAtAtom += flow * atomProducts[g];
            Vectors.addTo(sumProducts, flow, gram[g]);
            work += points.length / 2.0;
        }

        /** {@code <b − u x, y − x>}. */
        private double residualAlong(int g) {
            return sumProducts[g] - sumAtAtom - mass * (atomProducts[g] - atomSquared);
        }

        private double squaredDistance(int g) {
            return Math.max(0, gram[g][g] - 2 * atomProducts[g] + atomSquared);
        }
    }
}
