package dev.kantor.domains.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TreeTest extends DomainContract {
    private static final Arguments PINNED = Arguments.NONE.withPoint("pin-start", new double[] {-1.5, 0.5});

    @Override
    protected Domain domain() {
        return new Tree();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(
                Arguments.NONE,
                Arguments.NONE.with("atoms", 1),
                Arguments.NONE.with("atoms", 6).with("bound", 0.0),
                Arguments.NONE.with("atoms", 20).with("bound", 2.0).with("pieces", 3),
                PINNED,
                PINNED.with("atoms", 7).with("bound", 1.0),
                PINNED.with("atoms", 7).with("bound", 1.0).with("pieces", 2));
    }

    @Test
    void impossibleCountsAreRefusedWithOnesThatWork() {
        assertRefusal(Arguments.NONE.with("pieces", 11), "--pieces 10 or fewer.");
        assertRefusal(Arguments.NONE.with("pieces", 3).with("atoms", 2), "--atoms 3 or more.");
        assertRefusal(PINNED.with("atoms", 1), "--atoms 2 or more.");
    }

    @Test
    void edgesThatAreNotOneTreeAreNoMember() {
        double[][] atoms = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
        Shape shape = new TreeShape(atoms, new int[][] {{0, 1}, {0, 2}, {2, 3}}, 9, Optional.empty(), List.of(), 1);
        Estimate bare = Estimate.of(Measure.of(atoms));

        assertThat(shape.contains(bare.withEdges(new int[][] {{0, 1}, {1, 2}, {1, 3}})))
                .isTrue();
        assertThat(shape.contains(bare.withEdges(new int[][] {{0, 1}, {1, 2}, {2, 0}, {2, 3}})))
                .isFalse();
        assertThat(shape.contains(bare.withEdges(new int[][] {{0, 1}, {2, 3}}))).isFalse();
        assertThat(shape.contains(Estimate.of(Measure.of(new double[][] {{0, 0}}))))
                .isFalse();
    }

    private void assertRefusal(Arguments given, String wayOut) {
        Task task = Task.of(Fixtures.arc(10, 2, 1), relation(), given);

        assertThatThrownBy(() -> domain().shape(task, Run.builder().build()))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith(wayOut);
    }
}
