package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Measures and checks a coupling from its entries alone. */
public final class Couplings {
    private Couplings() {}

    /** Fails unless the entries are not negative, come in the order of the rows, and add up to both measures. */
    public static void assertCouples(String subject, Coupling coupling, Measure atoms, Measure rows) {
        assertThat(coupling.atoms()).as("%s: atoms of the coupling", subject).isEqualTo(atoms.size());
        assertThat(coupling.rows()).as("%s: rows of the coupling", subject).isEqualTo(rows.size());
        double[] atomMasses = new double[atoms.size()];
        double[] rowMasses = new double[rows.size()];
        List<CouplingEntry> entries = entries(coupling, 0, rows.size());
        for (CouplingEntry entry : entries) {
            atomMasses[entry.atom()] += entry.mass();
            rowMasses[entry.row()] += entry.mass();
        }
        assertThat(entries)
                .as("%s: entries", subject)
                .allMatch(entry -> entry.mass() >= 0, "has no negative mass")
                .isSortedAccordingTo(Comparator.comparingInt(CouplingEntry::row));
        assertThat(atomMasses).as("%s: masses of the atoms", subject).containsExactly(atoms.masses(), within(1e-9));
        assertThat(rowMasses).as("%s: masses of the rows", subject).containsExactly(rows.masses(), within(1e-9));
        List<CouplingEntry> inHalves = entries(coupling, 0, rows.size() / 2);
        inHalves.addAll(entries(coupling, rows.size() / 2, rows.size()));
        assertThat(inHalves).as("%s: entries read in two halves", subject).isEqualTo(entries);
    }

    /** The mean squared distance under the coupling. */
    public static double cost(Coupling coupling, Measure atoms, Measure rows) {
        return entries(coupling, 0, rows.size()).stream()
                .mapToDouble(
                        entry -> entry.mass() * squaredDistance(atoms.point(entry.atom()), rows.point(entry.row())))
                .sum();
    }

    static double squaredDistance(double[] from, double[] to) {
        double sum = 0;
        for (int k = 0; k < from.length; k++) {
            sum += (from[k] - to[k]) * (from[k] - to[k]);
        }
        return sum;
    }

    static List<CouplingEntry> entries(Coupling coupling, int from, int to) {
        List<CouplingEntry> entries = new ArrayList<>();
        coupling.forEach(from, to, (atom, row, mass) -> entries.add(new CouplingEntry(atom, row, mass)));
        return entries;
    }

    record CouplingEntry(int atom, int row, double mass) {}
}
