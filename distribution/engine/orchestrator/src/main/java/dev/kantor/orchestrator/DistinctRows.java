package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.Arrays;

/**
 * The measure behind a table: repeated rows merged and weightless ones dropped, in order of first appearance. Plugins
 * see only this, so in every domain a weight of 2 equals the row written twice.
 */
final class DistinctRows {
    private static final int DROPPED = -1;
    private static final long KEPT_BITS = -1L << 8;

    private final Measure rows;
    private final Measure distinct;
    private final int[] groups;

    private DistinctRows(Measure rows, Measure distinct, int[] groups) {
        this.rows = rows;
        this.distinct = distinct;
        this.groups = groups;
    }

    static DistinctRows of(Measure rows, Run run) {
        int[] hashes = new int[rows.size()];
        run.forEach(rows.blocks().size(), block -> hash(rows.blocks().get(block), rows.dimension(), hashes));
        int[] groups = new int[rows.size()];
        int[] firstRows = new int[rows.size()];
        boolean[] suspects = suspects(hashes);
        int suspectCount = 1;
        for (boolean suspect : suspects) {
            suspectCount += suspect ? 1 : 0;
        }
        // An open-addressed table of group numbers plus one.
        int[] table = new int[4 * Integer.highestOneBit(suspectCount)];
        int count = 0;
        double[] masses = rows.masses();
        boolean uniform = true;
        for (int j = 0; j < rows.size(); j++) {
            uniform &= masses[j] == masses[0];
            if (masses[j] == 0) {
                groups[j] = DROPPED;
                continue;
            }
            if (!suspects[j]) {
                firstRows[count] = j;
                groups[j] = count++;
                continue;
            }
            int slot = slotOf(j, rows, hashes, table, firstRows);
            if (table[slot] == 0) {
                firstRows[count++] = j;
                table[slot] = count;
            }
            groups[j] = table[slot] - 1;
        }
        boolean untouched = uniform && count == rows.size();
        return new DistinctRows(rows, untouched ? rows : merged(rows, groups, Arrays.copyOf(firstRows, count)), groups);
    }

    Measure measure() {
        return distinct;
    }

    /** The coupling with the table's own rows: each takes its share of the merged row's entries. */
    Coupling spread(Coupling merged) {
        return distinct.size() == rows.size()
                ? merged
                : new RepeatedRowsCoupling(merged, rows.masses(), distinct.masses(), groups);
    }

    private static void hash(Measure.Block block, int dimension, int[] hashes) {
        long[] mixed = new long[block.size()];
        for (int k = 0; k < dimension; k += 2) {
            mix(block.column(k), block.column(Math.min(k + 1, dimension - 1)), mixed);
        }
        for (int j = 0; j < mixed.length; j++) {
            hashes[block.start() + j] = (int) ((mixed[j] * 0x9E3779B97F4A7C15L) >>> 32);
        }
    }

    private static void mix(double[] first, double[] second, long[] mixed) {
        for (int j = 0; j < mixed.length; j++) {
            mixed[j] = mix(mix(mixed[j], first[j]), second[j]);
        }
    }

    // Adding zero turns −0.0 into 0.0.
    private static long mix(long hash, double value) {
        return Long.rotateLeft((hash + Double.doubleToRawLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L, 32);
    }

    /** Marks the rows whose hash begins as another's does. These sets of bits fit the cache, which a table would not. */
    private static boolean[] suspects(int[] hashes) {
        int shift = Math.max(1, Integer.numberOfLeadingZeros(hashes.length) - 3);
        long[] once = new long[(-1 >>> shift) / Long.SIZE + 1];
        long[] twice = new long[once.length];
        for (int hash : hashes) {
            int place = hash >>> shift;
            twice[place / Long.SIZE] |= once[place / Long.SIZE] & (1L << place);
            once[place / Long.SIZE] |= 1L << place;
        }
        boolean[] suspects = new boolean[hashes.length];
        for (int j = 0; j < hashes.length; j++) {
            int place = hashes[j] >>> shift;
            suspects[j] = (twice[place / Long.SIZE] & (1L << place)) != 0;
        }
        return suspects;
    }

    private static int slotOf(int row, Measure rows, int[] hashes, int[] table, int[] firstRows) {
        int slot = hashes[row] & (table.length - 1);
        while (table[slot] != 0) {
            int other = firstRows[table[slot] - 1];
            if (hashes[other] == hashes[row] && samePoint(rows, row, other)) {
                break;
            }
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    private static boolean samePoint(Measure rows, int a, int b) {
        for (int k = 0; k < rows.dimension(); k++) {
            if (rows.coordinate(a, k) != rows.coordinate(b, k)) {
                return false;
            }
        }
        return true;
    }

    private static Measure merged(Measure rows, int[] groups, int[] firstRows) {
        double[] masses = relative(rows.masses());
        double[] weights = new double[firstRows.length];
        for (int j = 0; j < groups.length; j++) {
            if (groups[j] != DROPPED) {
                weights[groups[j]] += masses[j];
            }
        }
        weights = relative(weights);
        Measure.Builder builder = Measure.builder(rows.dimension());
        for (int group = 0; group < firstRows.length; group++) {
            builder.add(rows.point(firstRows[group]), weights[group]);
        }
        return builder.build().withTotalWeight(rows.totalWeight());
    }

    /** Weights as shares of the largest, less their last eight bits, so that equal measures get equal bits. */
    private static double[] relative(double[] weights) {
        double largest = Arrays.stream(weights).max().orElseThrow();
        double least = Arrays.stream(weights).filter(weight -> weight > 0).min().orElseThrow();
        double unit = Math.max(least, largest * 1e-100);
        return Arrays.stream(weights)
                .map(weight -> Double.longBitsToDouble(
                        (Double.doubleToLongBits(weight / unit) + ~KEPT_BITS / 2 + 1) & KEPT_BITS))
                .toArray();
    }

    private static final class RepeatedRowsCoupling implements Coupling {
        private final Coupling merged;
        private final double[] rowMasses;
        private final double[] groupMasses;
        private final int[] groups;

        RepeatedRowsCoupling(Coupling merged, double[] rowMasses, double[] groupMasses, int[] groups) {
            this.merged = merged;
            this.rowMasses = rowMasses;
            this.groupMasses = groupMasses;
            this.groups = groups;
        }

        @Override
        public int atoms() {
            return merged.atoms();
        }

        @Override
        public int rows() {
            return groups.length;
        }

        @Override
        public void forEach(int from, int to, Visitor visitor) {
            for (int j = from; j < to; j++) {
                int row = j;
                int group = groups[j];
                if (group != DROPPED) {
                    double share = rowMasses[j] / groupMasses[group];
                    merged.forEach(group, group + 1, (atom, same, mass) -> visitor.visit(atom, row, mass * share));
                }
            }
        }
    }
}
