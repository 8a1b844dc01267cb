package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {1, 0}, {2, 0}})).isFalse();
    }
}
