package dev.kantor.api;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Two measures to couple, with hints that a backend may ignore. Immutable. */
public final class TransportProblem {
    private final Measure atoms;
    private final Measure rows;
    private final double @Nullable [] potentials;
    private final OptionalDouble blur;

    private TransportProblem(Measure atoms, Measure rows, double @Nullable [] potentials, OptionalDouble blur) {
        this.atoms = atoms;
        this.rows = rows;
        this.potentials = potentials;
        this.blur = blur;
    }

    /** Either measure may be the larger. */
    public static TransportProblem of(Measure atoms, Measure rows) {
        if (atoms.dimension() != rows.dimension()) {
            throw new InputException(
                    "The two measures have " + atoms.dimension() + " and " + rows.dimension() + " columns.");
        }
        return new TransportProblem(atoms, rows, null, OptionalDouble.empty());
    }

    /** Starts from the {@link Transport#potentials()} of a similar problem. */
    public TransportProblem withPotentials(double[] start) {
        if (start.length != atoms.size()) {
            throw new IllegalArgumentException(start.length + " potentials for " + atoms.size() + " atoms");
        }
        return new TransportProblem(atoms, rows, start.clone(), blur);
    }

    /** Tells an entropic backend which ε is enough, as a share of the rows' variance. */
    public TransportProblem withBlur(double share) {
        return new TransportProblem(atoms, rows, potentials, OptionalDouble.of(share));
    }

    public Measure atoms() {
        return atoms;
    }

    public Measure rows() {
        return rows;
    }

    public Optional<double[]> potentials() {
        return Optional.ofNullable(potentials).map(double[]::clone);
    }

    public OptionalDouble blur() {
        return blur;
    }
}
