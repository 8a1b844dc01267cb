package dev.kantor.solvers.convex;

import dev.kantor.api.Coupling;
import java.util.function.DoubleFunction;

/**
 * A proof that some multiple of centred atoms is dominated, and with it every smaller one.
 *
 * @param couplings gives the martingale coupling for any factor up to {@code multiple}
 */
record Dominated(double multiple, DoubleFunction<Coupling> couplings) {
    Dominated orBetter(Dominated other) {
        return other.multiple > multiple ? other : this;
    }
}
