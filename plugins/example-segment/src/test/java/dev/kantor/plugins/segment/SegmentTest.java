package dev.kantor.plugins.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.testkit.DomainContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class SegmentTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new Segment();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, Arguments.NONE.with("atoms", 2).with("bound", 0.5));
    }

    @Test
    void straightensAndShortensAboutTheMean() {
        double[][] bent = {{-3, 0}, {0, 3}, {3, 0}};

        double[][] atoms = new EvenSegments(3, 2).project(bent, new double[] {1, 1, 1}, bent);

        for (int i = 0; i < 3; i++) {
            assertThat(atoms[i]).containsExactly(new double[] {i - 1, 1}, within(1e-12));
        }
    }
}
