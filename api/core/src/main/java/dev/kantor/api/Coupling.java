package dev.kantor.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A joint distribution of atoms and rows. It is read as a stream of entries, so a dense one can be computed as it is
 * read and needs no matrix. Every reading gives the same entries, and several threads may read at once.
 */
@ConsumerType
public interface Coupling {
    int atoms();

    int rows();

    /** Visits the entries of rows {@code from} (included) to {@code to} (excluded), in the order of the rows. */
    void forEach(int from, int to, Visitor visitor);

    /** Visits every entry, in the order of the rows. */
    default void forEach(Visitor visitor) {
        forEach(0, rows(), visitor);
    }

    /** The same coupling seen through new atom numbers: atom {@code i} becomes {@code target[i]}. */
    default Coupling renumbered(int[] target, int atomCount) {
        int[] numbers = target.clone();
        Coupling source = this;
        return new Coupling() {
            @Override
            public int atoms() {
                return atomCount;
            }

            @Override
            public int rows() {
                return source.rows();
            }

            @Override
            public void forEach(int from, int to, Visitor visitor) {
                source.forEach(from, to, (atom, row, mass) -> visitor.visit(numbers[atom], row, mass));
            }
        };
    }

    /** Receives entries. Entries without mass may be left out, and entries of the same pair add up. */
    @ConsumerType
    @FunctionalInterface
    interface Visitor {
        void visit(int atom, int row, double mass);
    }
}
