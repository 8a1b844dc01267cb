package dev.kantor.transport.exact;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The arcs that the simplex method may use, and the proof that it needs no others: for each row, a lower bound (its floor) on the price of every atom that is not listed for it. A row far inside its owner's cell has no arcs, and is not looked at
 * again until the potentials have moved by as much as its floor lies above its price.
 */
final class Candidates {
    private static final int LONGEST_LIST = 6;
    private static final int MOST_OLD_ARCS = 16;
    private static final int ARC_BUDGET = 1 << 21;
    private static final int GAP_SAMPLE = 512;

    private final Pricing pricing;
    private final IntegerMasses supply;
    private final Basis basis;
    private final double[] floors;
    private double[] potentials;
    private Arcs arcs = new Arcs();

    /** Assigns each row in {@code basis} to its cheapest atom under {@code start}. */
    Candidates(Pricing pricing, IntegerMasses supply, Basis basis, double[] start) {
        this.pricing = pricing;
        this.supply = supply;
        this.basis = basis;
        floors = new double[supply.size()];
        potentials = start;
        Pricing.Selection all = new Pricing.Selection(supply.measure(), supply.size(), supply::index);
        pricing.pass(all, start, 1, Double.POSITIVE_INFINITY, (stretch, row, lists, slot) -> {
            basis.assign(row, lists.atom(slot, 0), lists.cost(slot, 0));
            floors[row] = lists.floor(slot);
        });
    }

    Arcs arcs() {
        return arcs;
    }

    /** About the least change of price that would move this share of the rows. Ties do not count; zero if all tie. */
    double gap(double share) {
        int count = Math.min(GAP_SAMPLE, floors.length);
        double[] gaps = IntStream.range(0, count)
                .map(draw -> (int) ((long) draw * floors.length / count))
                .mapToDouble(row -> floors[row] - basis.price(row))
                .filter(gap -> gap > 0 && gap < Double.POSITIVE_INFINITY)
                .sorted()
                .toArray();
        // Small gaps are spread evenly, so the lowest quarter tells more than the few lowest of a sample would.
        return gaps.length == 0 ? 0 : gaps[gaps.length / 4] * 4 * share;
    }

    /**
     * Lists the arcs within {@code band} of the cheapest, for each row whose floor is not {@code margin} above its
     * price. Says whether there was such a row.
     */
    boolean renew(double margin, double band) {
        lowerFloors();
        int[] doubtful = IntStream.range(0, floors.length)
                .filter(row -> floors[row] < basis.price(row) + margin)
                .toArray();
        if (doubtful.length == 0) {
            return false;
        }
        int length = Math.max(2, Math.min(LONGEST_LIST, ARC_BUDGET / doubtful.length));
        Arcs[] found = new Arcs[Pricing.STRETCHES];
        Arrays.setAll(found, stretch -> new Arcs());
        Pricing.Selection selection =
                new Pricing.Selection(supply.measure(), doubtful.length, position -> supply.index(doubtful[position]));
        pricing.pass(selection, potentials, length, band, (stretch, position, lists, slot) -> {
            int row = doubtful[position];
            floors[row] = lists.floor(slot);
            int count = lists.count(slot);
            boolean settled = count == 1 && lists.atom(slot, 0) == basis.owner(row) && !basis.isSplit(row);
            for (int rank = 0; rank < count && !settled; rank++) {
                found[stretch].add(row, lists.atom(slot, rank), lists.cost(slot, rank));
            }
        });
        merge(found, doubtful);
        return true;
    }

    /** No price has fallen by more than the greatest rise of a potential. */
    private void lowerFloors() {
        double[] now = basis.potentials();
        double rise = Double.NEGATIVE_INFINITY;
        for (int atom = 0; atom < now.length; atom++) {
            rise = Math.max(rise, now[atom] - potentials[atom]);
        }
        rise += 4 * Math.ulp(rise);
        for (int row = 0; row < floors.length; row++) {
            floors[row] -= rise;
        }
        potentials = now;
    }

    /** Joins the new arcs with the old, in the order of the rows. */
    private void merge(Arcs[] found, int[] doubtful) {
        Arcs merged = new Arcs();
        int[] lastRow = new int[potentials.length];
        Arrays.fill(lastRow, -1);
        int old = 0;
        int stretch = 0;
        int fresh = 0;
        int spare = ARC_BUDGET / doubtful.length;
        for (int row : doubtful) {
            for (; old < arcs.size() && arcs.row(old) < row; old++) {
                merged.add(arcs.row(old), arcs.atom(old), arcs.cost(old));
            }
            while (fresh == found[stretch].size() && stretch + 1 < found.length) {
                stretch++;
                fresh = 0;
            }
            int first = merged.size();
            for (Arcs list = found[stretch]; fresh < list.size() && list.row(fresh) == row; fresh++) {
                merged.add(row, list.atom(fresh), list.cost(fresh));
                lastRow[list.atom(fresh)] = row;
            }
            int room = merged.size() == first ? 0 : Math.min(MOST_OLD_ARCS, spare);
            for (; old < arcs.size() && arcs.row(old) == row; old++) {
                if (lastRow[arcs.atom(old)] != row && room-- > 0) {
                    merged.add(row, arcs.atom(old), arcs.cost(old));
                }
            }
        }
        for (; old < arcs.size(); old++) {
            merged.add(arcs.row(old), arcs.atom(old), arcs.cost(old));
        }
        arcs = merged;
    }
}
