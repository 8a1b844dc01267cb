package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What solvers rely on in a domain. Extend it in a test, and return the domain from {@link #domain()}. */
public abstract class DomainContract extends BasicDomainContract {
    /** A weighted squared distance that counts as none, where the data's variance is one. */
    private static final double NEGLIGIBLE = 1e-8;

    /** The estimate that these atoms stand for. Override it if membership needs more than the atoms and edges. */
    protected Estimate estimate(Shape shape, Measure atoms) {
        Estimate estimate = Estimate.of(atoms);
        return shape.edges(atoms.points()).map(estimate::withEdges).orElse(estimate);
    }

    @Test
    public void projectsAnyTargetsOnAMember() {
        for (ProjectionCase each : projections()) {
            assertMember(each, each.result());
        }
    }

    @Test
    public void leavesAMemberWhereItIs() {
        for (ProjectionCase each : projections()) {
            Measure member = each.result();
            if (each.shape.penalty(member.points()) == 0) {
                assertThat(ProjectionCase.distance(each.project(member), member))
                        .as("%s: how far a second projection moves", each)
                        .isLessThan(NEGLIGIBLE);
            }
        }
    }

    @Test
    public void movesOnlyTargetsThatAreNotMembers() {
        for (ProjectionCase each : projections()) {
            boolean free = each.shape.traits().contains(Trait.UNCONSTRAINED);
            boolean member = each.shape.contains(estimate(each.shape, each.targets));
            if (free || (member && each.shape.penalty(each.targets.points()) == 0)) {
                assertThat(ProjectionCase.distance(each.result(), each.targets))
                        .as("%s: how far targets that are a member move", each)
                        .isLessThan(NEGLIGIBLE);
            }
        }
    }

    @Test
    public void containsTheMultiplesThatItsTraitsPromise() {
        for (ProjectionCase each : projections()) {
            Measure member = each.result();
            for (double factor : promisedMultiples(each.shape, 0, 0.25, 0.9, 4)) {
                assertMember(each, member.scaled(factor));
            }
        }
    }

    @Test
    public void contractsAMemberThroughMembersToTheMean() {
        for (ProjectionCase each : projections()) {
            if (!each.shape.traits().contains(Trait.ANCHORED)
                    && !each.shape.traits().contains(Trait.CONTRACTIBLE)) {
                continue;
            }
            Measure member = each.result();
            try {
                for (double t : new double[] {0, 0.25, 0.9}) {
                    assertMember(each, contracted(each.shape, member, t));
                }
                assertThat(ProjectionCase.distance(contracted(each.shape, member, 1), member))
                        .as("%s: how far a contraction by one moves", each)
                        .isLessThan(NEGLIGIBLE);
                if (each.shape.fixedMasses().isEmpty()) {
                    assertThat(Arrays.asList(contracted(each.shape, member, 0).points()))
                            .as("%s: the contraction by zero", each)
                            .anyMatch(atom -> Couplings.squaredDistance(atom, new double[atom.length]) < NEGLIGIBLE);
                }
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).isNotBlank().doesNotContain("\n");
            }
        }
    }

    private static Measure contracted(Shape shape, Measure member, double t) {
        return Measure.of(shape.contract(member.points(), t), member.masses());
    }

    @Test
    public void judgesAGraphAlikeWithAndWithoutItsEdges() {
        for (ProjectionCase each : projections()) {
            Estimate bare = Estimate.of(each.result());
            each.shape.edges(bare.atoms().points()).ifPresent(edges -> {
                assertThat(each.shape.geometry())
                        .as("%s: a graph's geometry", each)
                        .isEqualTo(Geometry.POINTS);
                assertThat(each.shape.membership(bare))
                        .as("%s: membership without the edges", each)
                        .isEqualTo(each.shape.membership(bare.withEdges(edges)));
            });
        }
    }

    @Test
    public void reportsFiniteFiguresUnderDistinctNames() {
        for (ProjectionCase each : projections()) {
            List<Figure> figures = each.shape.figures(estimate(each.shape, each.result()));
            assertThat(figures.stream().map(Figure::name))
                    .as("%s: the figures' names", each)
                    .doesNotHaveDuplicates();
            assertThat(figures.stream()
                            .flatMap(figure -> figure.rows().stream())
                            .flatMap(List::stream))
                    .as("%s: the figures", each)
                    .allMatch(Double::isFinite, "is finite");
            assertThat(figures.stream().filter(Figure::isPoint))
                    .as("%s: the figures that are points", each)
                    .allMatch(
                            point -> point.rows().get(0).size() == each.targets.dimension(), "has the data's columns");
        }
    }

    @Test
    public void projectsNoFartherThanANearbyMultiple() {
        for (ProjectionCase each : projections()) {
            Measure member = each.result();
            for (double factor : promisedMultiples(each.shape, 0.9, 1.1)) {
                assertThat(each.objective(member))
                        .as("%s: the objective, against that of the projection times %s", each, factor)
                        .isLessThan(each.objective(member.scaled(factor)) + NEGLIGIBLE);
            }
        }
    }

    @Test
    public void projectsSomeTargetsOnMoreThanAPoint() {
        assertThat(projections()).anyMatch(each -> each.result().variance() > NEGLIGIBLE);
    }

    @Test
    public void projectsAlikeEachTimeAndWritesToNoArgument() {
        for (ProjectionCase each : projections()) {
            double[][] targets = each.targets.points();
            double[] weights = each.targets.masses();
            double[][] current = each.targets.points();
            double[][] first = each.shape.project(targets, weights, current);
            assertThat(targets).as("%s: the targets afterwards", each).isDeepEqualTo(each.targets.points());
            assertThat(current).as("%s: the current atoms afterwards", each).isDeepEqualTo(each.targets.points());
            assertThat(weights).as("%s: the weights afterwards", each).isEqualTo(each.targets.masses());
            assertThat(each.result().points())
                    .as("%s: the same call again", each)
                    .isDeepEqualTo(first);
        }
    }

    private void assertMember(ProjectionCase subject, Measure atoms) {
        assertThat(subject.shape.membership(estimate(subject.shape, atoms)))
                .as("%s: membership", subject)
                .allMatch(Constraint::holds, "holds");
    }

    private static double[] promisedMultiples(Shape shape, double... factors) {
        return Arrays.stream(factors)
                .filter(factor -> shape.traits().contains(factor > 1 ? Trait.CONE : Trait.CONTRACTIBLE))
                .toArray();
    }

    private List<ProjectionCase> projections() {
        return cases().stream()
                .flatMap(each -> ProjectionCase.of(each).stream())
                .toList();
    }
}
