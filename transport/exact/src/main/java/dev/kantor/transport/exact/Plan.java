package dev.kantor.transport.exact;

import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Transport;

/** Turns the flows of an optimal basis back into masses. */
final class Plan {
    private final Supply supply;
    private final boolean transposed;
    private final SparseCoupling.Builder entries;
    private final long[] carried;
    private double total;

    private Plan(Supply supply, int atoms, boolean transposed) {
        this.supply = supply;
        this.transposed = transposed;
        int rows = supply.measure().size();
        entries = transposed ? SparseCoupling.builder(rows, atoms) : SparseCoupling.builder(atoms, rows);
        carried = new long[supply.size()];
    }

    /** With {@code transposed}, the basis's rows are the result's atoms. */
    static Transport of(Basis basis, Supply supply, int atoms, boolean transposed, double[] potentials) {
        Plan plan = new Plan(supply, atoms, transposed);
        basis.forEachArc(plan::count);
        basis.forEachArc(plan::add);
        return Transport.optimal(plan.entries.build(), plan.total, potentials);
    }

    private void count(int row, int atom, double cost, long flow) {
        carried[row] += isDust(row, flow) ? 0 : flow;
    }

    private void add(int row, int atom, double cost, long flow) {
        if (isDust(row, flow)) {
            return;
        }
        int index = supply.index(row);
        double mass = supply.measure().mass(index) * ((double) flow / carried[row]);
        entries.add(transposed ? index : atom, transposed ? atom : index, mass);
        total += mass * cost;
    }

    /** Three rows of a ninth do not quite fill an atom of a third. What rounding leaves over splits no row. */
    private boolean isDust(int row, long flow) {
        return flow <= Supply.DUST && flow <= supply.units(row) >> 20;
    }
}
