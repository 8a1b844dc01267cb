package dev.kantor.orchestrator.groups;

import dev.kantor.api.Coupling;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which rows of a table each group has. Groups are counted from zero, in the order of their first rows. It is internal. */
public final class RowPartition {
    private final List<String> names;
    private final int[] groupOfRow;
    private final int[] rankOfRow;
    private final int[][] rows;

    public RowPartition(List<String> nameOfRow) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        groupOfRow = nameOfRow.stream()
                .mapToInt(name -> numbers.computeIfAbsent(name, first -> numbers.size()))
                .toArray();
        names = List.copyOf(numbers.keySet());
        int[] sizes = new int[names.size()];
        rankOfRow = Arrays.stream(groupOfRow).map(group -> sizes[group]++).toArray();
        rows = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        for (int j = 0; j < groupOfRow.length; j++) {
            rows[groupOfRow[j]][rankOfRow[j]] = j;
        }
    }

    public List<String> names() {
        return names;
    }

    public int[] rows(int group) {
        return rows[group].clone();
    }

    public String nameOf(int row) {
        return names.get(groupOfRow[row]);
    }

    /** A row's number among those of its group. */
    public int rank(int row) {
        return rankOfRow[row];
    }

    /** The groups' couplings side by side: a row meets atoms of its own group, and each group's masses sum to one. */
    public Coupling joined(Map<String, Coupling> couplings) {
        return new Coupling() {
            @Override
            public int atoms() {
                return couplings.values().stream()
                        .mapToInt(Coupling::atoms)
                        .max()
                        .orElse(0);
            }

            @Override
            public int rows() {
                return groupOfRow.length;
            }

            @Override
            public void forEach(int from, int to, Visitor visitor) {
                for (int j = from; j < to; j++) {
                    int row = j;
                    Coupling own = couplings.get(nameOf(row));
                    if (own != null) {
                        own.forEach(rank(row), rank(row) + 1, (atom, within, mass) -> visitor.visit(atom, row, mass));
                    }
                }
            }
        };
    }
}
