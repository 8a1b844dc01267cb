package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.List;
import java.util.Set;

/**
 * Any masses on atoms whose every column is monotone. The projection is the isotonic regression of each column, by
 * pooling adjacent violators: exact, in O(atoms × columns).
 */
public final class MonotoneShape extends CurveShape {
    private final Directions directions;

    public MonotoneShape(int atoms, Directions directions, List<Measure> starts) {
        super(atoms, starts);
        this.directions = directions;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(ATOMS, atoms()).with(Directions.NAME, directions.toString());
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.CONE, Trait.CONTRACTIBLE);
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double[][] atoms = estimate.atoms().points();
        double backward = 0;
        for (int i = 1; i < atoms.length; i++) {
            for (int k = 0; k < atoms[i].length; k++) {
                backward = Math.max(backward, directions.sign(k) * (atoms[i - 1][k] - atoms[i][k]));
            }
        }
        return List.of(new Constraint("largest backward step", backward, 0, Unit.LENGTH), atomCount(estimate));
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        double[] positive = LengthProjection.positive(weights);
        double[][] atoms = new double[targets.length][targets[0].length];
        for (int k = 0; k < targets[0].length; k++) {
            regress(targets, positive, k, atoms);
        }
        return atoms;
    }

    private void regress(double[][] targets, double[] weights, int column, double[][] atoms) {
        double[] levels = new double[targets.length];
        double[] masses = new double[targets.length];
        int[] ends = new int[targets.length];
        int pools = 0;
        for (int i = 0; i < targets.length; i++) {
            double level = targets[i][column];
            double mass = weights[i];
            while (pools > 0 && directions.sign(column) * (levels[pools - 1] - level) > 0) {
                mass += masses[--pools];
                level += masses[pools] / mass * (levels[pools] - level);
            }
            levels[pools] = level;
            masses[pools] = mass;
            ends[pools++] = i;
        }
        int pool = 0;
        for (int i = 0; i < targets.length; i++) {
            atoms[i][column] = levels[pool];
            if (i == ends[pool]) {
                pool++;
            }
        }
    }
}
