package dev.kantor.research.reproduce;

import dev.kantor.report.chart.Chart;
import dev.kantor.research.compare.Comparison;
import dev.kantor.research.compare.ComparisonTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What one experiment found.
 *
 * @param setup a few sentences on what was done
 */
public record Finding(String title, String setup, List<String> header, List<List<String>> rows, List<Chart> charts) {
    public Finding {
        header = List.copyOf(header);
        rows = List.copyOf(rows);
        charts = List.copyOf(charts);
    }

    /** The tables of comparisons that have the same columns, one under the other, each line with its number of rows. */
    static Finding of(String title, String setup, List<Comparison> comparisons, List<Chart> charts) {
        List<String> header = new ArrayList<>(List.of("rows"));
        header.addAll(new ComparisonTable(comparisons.get(0)).header());
        List<List<String>> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            String size = Integer.toString(comparison.data().rows().size());
            new ComparisonTable(comparison)
                    .rows()
                    .forEach(row -> rows.add(
                            Stream.concat(Stream.of(size), row.stream()).toList()));
        }
        return new Finding(title, setup, header, rows, charts);
    }
}
