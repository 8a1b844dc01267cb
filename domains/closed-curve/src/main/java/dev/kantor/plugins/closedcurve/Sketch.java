package dev.kantor.plugins.closedcurve;

import static dev.kantor.plugins.closedcurve.Polygons.distance;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A rough loop through the rows: a short tour of k-means centres.
 *
 * <p>While centres follow the loop, the mean squared distance to them falls faster than their number grows. Once they
 * follow the noise, it does not. So the sketch has the number of centres at which the product of the two is least.
 */
final class Sketch {
    private static final int SAMPLE = 1000;
    private static final int LEAST_CORNERS = 6;
    private static final int MOST_CORNERS = 48;
    private static final int ROWS_FOR_A_CORNER = 10;
    private static final int ROUNDS = 5;

    private final double[][] rows;
    private final List<double[]> centres = new ArrayList<>();
    private double error;
    private double[] worstRow;

    private Sketch(double[][] rows) {
        this.rows = rows;
        worstRow = rows[0];
    }

    static double[][] of(Measure data, Run run) {
        Sketch sketch = new Sketch(sample(data, run.random("closed-curve")));
        int most = Math.max(LEAST_CORNERS, Math.min(MOST_CORNERS, data.size() / ROWS_FOR_A_CORNER));
        List<double[]> best = List.of();
        double least = Double.POSITIVE_INFINITY;
        for (int count = 1; count <= Math.min(most, data.size()) && count <= 2 * best.size() + 4; count++) {
            run.checkCancelled();
            sketch.centres.add(sketch.worstRow);
            for (int round = 0; round < ROUNDS; round++) {
                sketch.moveCentres();
            }
            if (count <= LEAST_CORNERS || count * sketch.error < least) {
                least = count * sketch.error;
                best = new ArrayList<>(sketch.centres);
            }
        }
        return toured(best);
    }

    /** One row from each of many equal shares of the mass, so that the weights count. */
    private static double[][] sample(Measure data, SplittableRandom random) {
        double[] passed = data.masses();
        for (int j = 1; j < passed.length; j++) {
            passed[j] += passed[j - 1];
        }
        double[][] rows = new double[SAMPLE][];
        for (int i = 0; i < SAMPLE; i++) {
            int found = Arrays.binarySearch(passed, (i + random.nextDouble()) / SAMPLE);
            rows[i] = data.point(Math.min(passed.length - 1, found < 0 ? -found - 1 : found));
        }
        return rows;
    }

    /** One of Lloyd's steps. It also finds the next seed: the farthest row of the cell with the most error. */
    private void moveCentres() {
        double[][] sums = new double[centres.size()][worstRow.length];
        double[][] farthest = centres.toArray(double[][]::new);
        double[] errors = new double[sums.length];
        int[] counts = new int[sums.length];
        for (double[] row : rows) {
            int cell = nearest(row, centres);
            double gap = distance(row, centres.get(cell));
            Polygons.add(sums[cell], 1, row);
            counts[cell]++;
            errors[cell] += gap * gap;
            farthest[cell] = gap > distance(farthest[cell], centres.get(cell)) ? row : farthest[cell];
        }
        int worst = 0;
        for (int cell = 0; cell < sums.length; cell++) {
            int count = counts[cell];
            if (count > 0) {
                centres.set(
                        cell, Arrays.stream(sums[cell]).map(sum -> sum / count).toArray());
            }
            worst = errors[cell] > errors[worst] ? cell : worst;
        }
        worstRow = farthest[worst];
        error = Arrays.stream(errors).sum();
    }

    private static int nearest(double[] row, List<double[]> centres) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < centres.size(); cell++) {
            double gap = distance(row, centres.get(cell));
            nearest = gap < least ? cell : nearest;
            least = Math.min(least, gap);
        }
        return nearest;
    }

    /** Goes on to the nearest point each time, then reverses stretches for as long as that shortens the tour. */
    private static double[][] toured(List<double[]> tour) {
        for (int next = 1; next < tour.size(); next++) {
            Collections.swap(tour, next, next + nearest(tour.get(next - 1), tour.subList(next, tour.size())));
        }
        for (boolean shortened = true; shortened; ) {
            shortened = false;
            for (int first = 1; first < tour.size(); first++) {
                for (int last = first + 1; last < tour.size(); last++) {
                    double[] before = tour.get(first - 1);
                    double[] after = tour.get((last + 1) % tour.size());
                    double kept = distance(before, tour.get(first)) + distance(tour.get(last), after);
                    if (distance(before, tour.get(last)) + distance(tour.get(first), after) < kept - 1e-9) {
                        Collections.reverse(tour.subList(first, last + 1));
                        shortened = true;
                    }
                }
            }
        }
        return tour.toArray(double[][]::new);
    }
}
