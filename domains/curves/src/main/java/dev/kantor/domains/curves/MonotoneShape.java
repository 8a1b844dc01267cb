package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.List;
import java.util.Set;

/** Any masses on atoms whose every column is monotone. The projection is each column's isotonic regression. */
final class MonotoneShape extends CurveShape {
    private final MonotoneSigns directions;
    private final boolean trusted;

    MonotoneShape(int atoms, MonotoneSigns directions, List<Measure> starts) {
        this(atoms, directions, starts, true);
    }

    MonotoneShape(int atoms, MonotoneSigns directions, List<Measure> starts, boolean trusted) {
        super(atoms, starts);
        this.trusted = trusted;
        this.directions = directions;
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(ATOMS, atoms()).with(MonotoneSigns.NAME, directions.toString());
    }

    @Override
    public Set<Trait> traits() {
        return trusted ? traitsWith(Trait.CONE, Trait.CONTRACTIBLE) : Set.of(Trait.CONE, Trait.CONTRACTIBLE);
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
        double[] positive = Targets.positive(weights);
        double[][] atoms = new double[targets.length][targets[0].length];
        double[] column = new double[targets.length];
        for (int k = 0; k < targets[0].length; k++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = directions.sign(k) * targets[i][k];
            }
            Isotonic.regress(column, positive);
            for (int i = 0; i < column.length; i++) {
                atoms[i][k] = directions.sign(k) * column[i];
            }
        }
        return atoms;
    }
}
