package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PinnedLengthTest extends DomainContract {
    private static final double[] START = {-1.2, -0.6};
    private static final double[] END = {1.2, 1.4};

    @Override
    protected Domain domain() {
        return new BoundedLength();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(
                pinned(Curves.bounded(8, 3.5)),
                pinned(Arguments.NONE),
                Curves.bounded(4, 2).withPoint(Pins.END, END));
    }

    private static Arguments pinned(Arguments arguments) {
        return arguments.withPoint(Pins.START, START).withPoint(Pins.END, END);
    }

    @Test
    void oneFreeAtomStopsOnTheEllipseWhoseFociAreThePins() {
        Arguments foci = Curves.bounded(3, 10)
                .withPoint(Pins.START, new double[] {-3, 0})
                .withPoint(Pins.END, new double[] {3, 0});
        double[][] targets = {{7, 7}, {0, 9}, {0, 0}};

        double[][] atoms = Curves.shape(domain(), foci).project(targets, new double[] {1, 1, 0}, targets);

        assertThat(atoms[0]).containsExactly(-3, 0);
        assertThat(atoms[1]).containsExactly(new double[] {0, 4}, within(1e-5));
        assertThat(atoms[2]).containsExactly(3, 0);
    }

    /** The set is convex, so the nearest member is one from which no other lies at an acute angle to the targets. */
    @Property(tries = 100, seed = "5")
    void noMemberLiesTowardsTheTargetsFromTheProjection(
            @ForAll @IntRange(min = 3, max = 40) int atoms,
            @ForAll @IntRange(min = 0, max = 200) int spare,
            @ForAll long seed) {
        double bound = Vectors.distance(START, END) * (1 + spare / 100.0);
        Shape shape = new PinnedLengthShape(atoms, bound, new Pins(pinned(Arguments.NONE)), List.of(), 1);
        double[][] targets = Curves.wave(atoms, 2, 0.5, seed);
        double[] weights = Fixtures.cloud(atoms, 1, seed).masses();
        double[][] nearest = shape.project(targets, weights, targets);
        double[][] other = shape.project(Curves.wave(atoms, 2, 0.5, seed + 1), weights, targets);

        double slope = 0;
        for (int i = 0; i < atoms; i++) {
            for (int k = 0; k < 2; k++) {
                slope += weights[i] * (targets[i][k] - nearest[i][k]) * (other[i][k] - nearest[i][k]);
            }
        }

        assertThat(Curves.contains(shape, nearest)).isTrue();
        assertThat(slope).isLessThan(1e-3);
    }
}
