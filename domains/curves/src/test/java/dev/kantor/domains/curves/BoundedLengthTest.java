package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Shape;
import dev.kantor.testkit.DomainContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundedLengthTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new BoundedLength();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, Curves.bounded(12, 1.5), Curves.bounded(1, 1), Curves.bounded(5, 0));
    }

    @Test
    void excludesTooLongAPathAndTooManyAtoms() {
        Shape shape = Curves.shape(domain(), Curves.bounded(2, 5));
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {3, 4}})).isTrue();
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {3, 4.001}})).isFalse();
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {1, 0}, {2, 0}}))
                .isFalse();
    }
}
