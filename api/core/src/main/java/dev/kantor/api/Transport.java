package dev.kantor.api;

/**
 * A coupling, its cost, and potentials that bound the least cost from below. Immutable.
 *
 * <p>For any potentials {@code a}, no coupling costs less than {@code Σ_i u_i a_i + Σ_j v_j min_i (|x_i − y_j|² −
 * a_i)}, where {@code u} and {@code v} are the masses of the atoms {@code x} and the rows {@code y}. A coupling whose
 * cost meets that bound is optimal.
 */
public final class Transport {
    private final Coupling coupling;
    private final double cost;
    private final double[] potentials;
    private final boolean optimal;

    private Transport(Coupling coupling, double cost, double[] potentials, boolean optimal) {
        this.coupling = coupling;
        this.cost = cost;
        this.potentials = potentials.clone();
        this.optimal = optimal;
    }

    /** A coupling whose cost meets the bound of its potentials, up to rounding. */
    public static Transport optimal(Coupling coupling, double cost, double[] potentials) {
        return new Transport(coupling, cost, potentials, true);
    }

    /** A true coupling that may cost more than the least. */
    public static Transport approximate(Coupling coupling, double cost, double[] potentials) {
        return new Transport(coupling, cost, potentials, false);
    }

    public Coupling coupling() {
        return coupling;
    }

    /** The mean squared distance under the coupling. */
    public double cost() {
        return cost;
    }

    /** One finite number for each atom. A row prefers the atom of least squared distance minus potential. */
    public double[] potentials() {
        return potentials.clone();
    }

    public boolean isOptimal() {
        return optimal;
    }
}
