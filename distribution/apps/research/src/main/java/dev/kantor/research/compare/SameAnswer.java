package dev.kantor.research.compare;

import dev.kantor.orchestrator.Model;
import dev.kantor.research.LargestRadius;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits that differ in their radius alone and reach one answer. Drawn one by one, the last would hide the others. */
record SameAnswer(List<Cell> cells) {
    /** No picture shows a smaller share of the data's spread. */
    private static final double UNSEEN = 1e-3;

    /** Groups cells that have a fit, in their order. */
    static List<SameAnswer> among(List<Cell> fitted) {
        List<List<Cell>> groups = new ArrayList<>();
        for (Cell cell : fitted) {
            groups.stream()
                    .filter(group -> coincide(group.get(0), cell))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(cell), () -> groups.add(new ArrayList<>(List.of(cell))));
        }
        return groups.stream().map(SameAnswer::new).toList();
    }

    Cell first() {
        return cells.get(0);
    }

    /** The first one's label, with every radius. */
    String label() {
        String prefix = LargestRadius.RADIUS + " ";
        String radii = cells.stream().map(SameAnswer::radius).collect(Collectors.joining(", "));
        return first().setting().label().replace(prefix + radius(first()), prefix + radii);
    }

    private static String radius(Cell cell) {
        return cell.setting().options().getOrDefault(LargestRadius.RADIUS, "");
    }

    private static boolean coincide(Cell first, Cell second) {
        return first.setting().radius().isPresent()
                && first.spread().isEmpty()
                && first.setting()
                        .without(LargestRadius.RADIUS)
                        .equals(second.setting().without(LargestRadius.RADIUS))
                && coincide(first.model().orElseThrow(), second.model().orElseThrow());
    }

    private static boolean coincide(Model first, Model second) {
        double[][] one = first.atoms();
        double[][] other = second.atoms();
        double[] divisors = first.divisors();
        double reach = UNSEEN * Math.sqrt(first.certificate().dataVariance());
        return one.length > 0
                && one.length == other.length
                && IntStream.range(0, one.length).allMatch(i -> IntStream.range(0, divisors.length)
                        .allMatch(k -> Math.abs(one[i][k] - other[i][k]) <= reach * divisors[k]));
    }
}
