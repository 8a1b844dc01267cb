package dev.kantor.kernels.search;

import dev.kantor.api.Coupling;
import dev.kantor.api.Transport;
import dev.kantor.kernels.CellSums;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The outcome of coupling sites with the rows. Sites that got no row are left out, unless atoms are stable. */
final class Cells {
    final double[][] sites;
    final CellSums sums;

    /** What the backend returned, where the masses are fixed. */
    final @Nullable Transport transport;

    /** The blur that was asked of the backend. */
    final double blur;

    private final Supplier<Coupling> coupling;

    Cells(double[][] sites, CellSums sums, Supplier<Coupling> coupling, @Nullable Transport transport, double blur) {
        this.sites = sites;
        this.sums = sums;
        this.coupling = coupling;
        this.transport = transport;
        this.blur = blur;
    }

    /** Valid only until the coupler is used again, unless these cells were {@link #kept()}: most are never read. */
    Coupling coupling() {
        return coupling.get();
    }

    Cells kept() {
        Coupling copy = coupling.get();
        return new Cells(sites, sums, () -> copy, transport, blur);
    }
}
