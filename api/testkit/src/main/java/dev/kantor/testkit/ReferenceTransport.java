package dev.kantor.testkit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import java.util.Arrays;

/**
 * Exact transport for tests, by successive shortest paths on a full matrix.
 *
 * <p>Each row in turn sends its mass along the cheapest chain of reassignments that ends at an atom with room. It is
 * plain rather than fast: keep to a few thousand rows and a few dozen atoms.
 */
public final class ReferenceTransport implements TransportBackend {
    @Override
    public String id() {
        return "reference";
    }

    @Override
    public String description() {
        return "Exact transport for small tests.";
    }

    @Override
    public Transport solve(TransportProblem problem, Run run) {
        Plan plan = new Plan(problem.atoms(), problem.rows());
        for (int row = 0; row < problem.rows().size(); row++) {
            run.checkCancelled();
            plan.place(row, problem.rows().mass(row));
        }
        Coupling coupling = plan.coupling();
        return Transport.optimal(coupling, Couplings.cost(coupling, problem.atoms(), problem.rows()), plan.potentials);
    }

    /** Invariant: a row has mass only at atoms of least cost minus potential. */
    private static final class Plan {
        private static final int NONE = -1;

        private final double[][] costs;
        private final double[][] flows;
        private final double[] room;
        private final double[] potentials;
        private final double[] distances;
        private final int[] fromAtom;
        private final int[] byRow;

        Plan(Measure atoms, Measure rows) {
            double[][] points = rows.points();
            costs = new double[atoms.size()][rows.size()];
            for (int i = 0; i < costs.length; i++) {
                double[] atom = atoms.point(i);
                Arrays.setAll(costs[i], j -> Couplings.squaredDistance(atom, points[j]));
            }
            flows = new double[atoms.size()][rows.size()];
            room = atoms.masses();
            potentials = new double[atoms.size()];
            distances = new double[atoms.size()];
            fromAtom = new int[atoms.size()];
            byRow = new int[atoms.size()];
        }

        void place(int row, double mass) {
            double left = mass;
            while (left > 0 && Arrays.stream(room).anyMatch(spare -> spare > 0)) {
                int end = nearestWithRoom(row);
                for (int i = 0; i < potentials.length; i++) {
                    potentials[i] -= Math.max(0, distances[end] - distances[i]);
                }
                left -= push(end, Math.min(left, room[end]));
            }
        }

        private int nearestWithRoom(int row) {
            Arrays.setAll(distances, i -> costs[i][row] - potentials[i]);
            Arrays.fill(fromAtom, NONE);
            Arrays.fill(byRow, row);
            boolean[] settled = new boolean[room.length];
            while (true) {
                int nearest = NONE;
                for (int i = 0; i < room.length; i++) {
                    if (!settled[i] && (nearest == NONE || distances[i] < distances[nearest])) {
                        nearest = i;
                    }
                }
                if (room[nearest] > 0) {
                    return nearest;
                }
                settled[nearest] = true;
                relaxFrom(nearest, settled);
            }
        }

        private void relaxFrom(int atom, boolean[] settled) {
            for (int row = 0; row < flows[atom].length; row++) {
                // Passing on the row that just arrived ties with the direct move. If rounding preferred it, a crumb of
                // flow would limit the chain and be restored by it, for ever.
                if (flows[atom][row] == 0 || row == byRow[atom]) {
                    continue;
                }
                double released = distances[atom] - (costs[atom][row] - potentials[atom]);
                for (int i = 0; i < room.length; i++) {
                    double distance = released + costs[i][row] - potentials[i];
                    if (!settled[i] && distance < distances[i]) {
                        distances[i] = distance;
                        fromAtom[i] = atom;
                        byRow[i] = row;
                    }
                }
            }
        }

        private double push(int end, double most) {
            double amount = most;
            for (int i = end; fromAtom[i] != NONE; i = fromAtom[i]) {
                amount = Math.min(amount, flows[fromAtom[i]][byRow[i]]);
            }
            for (int i = end; i != NONE; i = fromAtom[i]) {
                flows[i][byRow[i]] += amount;
                if (fromAtom[i] != NONE) {
                    flows[fromAtom[i]][byRow[i]] -= amount;
                }
            }
            room[end] -= amount;
            return amount;
        }

        Coupling coupling() {
            SparseCoupling.Builder coupling = SparseCoupling.builder(flows.length, flows[0].length);
            for (int i = 0; i < flows.length; i++) {
                for (int row = 0; row < flows[i].length; row++) {
                    coupling.add(i, row, flows[i][row]);
                }
            }
            return coupling.build();
        }
    }
}
