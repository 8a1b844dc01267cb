package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.Coupling;
import java.util.function.DoubleFunction;

/**
 * A proof that some multiple of centred atoms is dominated, and with it every smaller one.
 *
 * @param couplings gives the martingale coupling for any factor up to {@code multiple}
 */
public record Dominated(double multiple, DoubleFunction<Coupling> couplings) {
    public Dominated orBetter(Dominated other) {
        return other.multiple > multiple ? other : this;
    }
}
