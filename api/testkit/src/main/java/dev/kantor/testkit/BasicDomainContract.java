package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/**
 * What a domain promises about the shapes that it describes. Extend {@link DomainContract} instead, unless the domain
 * has no projection and brings a solver of its own, as the Gaussian does.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class BasicDomainContract extends PluginContract {
    /** Choosing defaults can be slow, so the tests of a class share their shapes. */
    private List<Case> shared = List.of();

    protected BasicDomainContract() {
        super(Domain.class);
    }

    /** The domain under test. */
    protected abstract Domain domain();

    /** The arguments to try, in standard units. Each must suit 60 rows of two columns. */
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE);
    }

    /** The relation that the tasks name. */
    protected DominanceRelation relation() {
        return new ReferenceRelation();
    }

    @Override
    final Plugin plugin() {
        return domain();
    }

    @Test
    public void reportsTheArgumentsThatItUsed() {
        List<String> declared =
                domain().parameters().stream().map(Parameter::name).toList();
        for (Case each : cases()) {
            Arguments used = each.shape().arguments();
            assertThat(used.asMap().keySet()).as("%s: arguments", each).isSubsetOf(declared);
            for (Parameter parameter : domain().parameters()) {
                Object value = used.asMap().get(parameter.name());
                if (value != null) {
                    assertThatCode(() -> parameter.parseInto(Arguments.NONE, value.toString()))
                            .as("%s: %s is a value that a user could give", each, parameter.name())
                            .doesNotThrowAnyException();
                }
            }
        }
    }

    @Test
    public void describesTheSameShapeWhenGivenThoseArgumentsAgain() {
        for (Case each : cases()) {
            Shape again = shape(each.data(), each.shape().arguments(), run());
            assertThat(again.arguments()).as("%s", each).isEqualTo(each.shape().arguments());
            assertThat(again.atoms()).as("%s", each).isEqualTo(each.shape().atoms());
        }
    }

    @Test
    public void choosesTheSameArgumentsAtAnyNumberOfThreads() {
        Measure data = Fixtures.arc(Measure.BLOCK + 100, 2, 5);
        Arguments given = arguments().get(0);
        assertThat(shape(data, given, runOn(2)).arguments())
                .isEqualTo(shape(data, given, runOn(1)).arguments());
    }

    @Test
    public void declaresTraitsMassesAndStartsThatAgree() {
        for (Case each : cases()) {
            Shape shape = each.shape();
            assertThat(shape.atoms()).as("%s: atoms", each).isPositive();
            if (shape.traits().contains(Trait.CONE)) {
                assertThat(shape.traits()).as("%s: a cone's traits", each).contains(Trait.CONTRACTIBLE);
            }
            if (shape.traits().contains(Trait.ANCHORED)) {
                assertThat(shape.traits())
                        .as("%s: an anchored shape's traits", each)
                        .doesNotContain(Trait.CONTRACTIBLE);
            }
            if (shape.traits().contains(Trait.TRUSTED_START)) {
                assertThat(shape.starts()).as("%s: the trusted start", each).isNotEmpty();
            }
            if (shape.traits().contains(Trait.STABLE_ATOMS)) {
                assertThat(shape.starts())
                        .as("%s: starts of stable atoms", each)
                        .allMatch(start -> start.size() == shape.atoms(), "has every atom");
            }
            shape.massBounds().ifPresent(bounds -> {
                assertThat(bounds.least()).as("%s: mass bounds", each).hasSize(shape.atoms());
                assertThat(shape.fixedMasses())
                        .as("%s: fixed masses beside mass bounds", each)
                        .isEmpty();
            });
            shape.fixedMasses().ifPresent(masses -> {
                assertThat(masses).as("%s: fixed masses", each).hasSize(shape.atoms());
                assertThat(Arrays.stream(masses).sum())
                        .as("%s: total mass", each)
                        .isCloseTo(1, within(1e-9));
            });
            assertThat(shape.starts())
                    .as("%s: starts", each)
                    .allMatch(start -> start.dimension() == each.data().dimension(), "has the data's columns");
        }
    }

    /** Every set of arguments on plain data, and on whichever awkward data the domain does not refuse. */
    final List<Case> cases() {
        if (shared.isEmpty()) {
            shared = newCases();
        }
        return shared;
    }

    private List<Case> newCases() {
        List<Case> cases = new ArrayList<>();
        for (Arguments given : arguments()) {
            Measure plain = Fixtures.arc(60, 2, 1);
            cases.add(new Case(given + " on an arc", plain, shape(plain, given, run())));
            Map<String, Measure> others = Fixtures.awkward();
            others.put("an arc in space", Fixtures.arc(40, 3, 2));
            others.forEach((name, data) -> {
                if (!PointArguments.suit(domain(), given, data)) {
                    return;
                }
                try {
                    cases.add(new Case(given + " on " + name, data, shape(data, given, run())));
                } catch (InputException refusal) {
                    assertThat(refusal.getMessage()).isNotBlank().doesNotContain("\n");
                }
            });
        }
        return cases;
    }

    private Shape shape(Measure data, Arguments given, Run run) {
        return domain().shape(Task.of(data, relation(), given), run);
    }

    record Case(String name, Measure data, Shape shape) {
        @Override
        public String toString() {
            return name;
        }
    }
}
