package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Starts;
import dev.kantor.kernels.search.Steering;
import dev.kantor.solvers.convex.coupling.Groups;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tries starts and schedules on a few groups of rows, as many as a budget of arithmetic allows, and compares them by
 * their exact answers.
 */
final class Race {
    /** The point of the schedule at which a heat ends. */
    private static final double FINISH = 0.3;

    private static final int TURNS = 60;
    private static final double WORK = 1.5e8;
    private static final double WORK_FOR_TWO = 1e9;
    private static final double LOSS = 2e-4;

    /** When this many entrants all end alike, the others are not tried. */
    private static final int ENOUGH_AGREEING = 6;

    private static final int MOST_STARTS = 24;
    private static final Effort DESCENT = new Effort(10, 1e-4);

    /** A start may stray from the user's guide by so much more than the first one. */
    private static final double STRAYING = 0.02;

    /** Heat shakes a curve out of a poor optimum. Stiffness is for rows so thin that their residuals look small. */
    private static final List<Style> STYLES =
            List.of(new Style(0, 1), new Style(-0.5, 1), new Style(0, 5), new Style(0, 100));

    private Race() {}

    private record Style(double from, double stiffness) {}

    private record Entry(Measure start, Style style) {}

    /** A search at the end of its heat, with its schedule and its exact answer. */
    record Entrant(AugmentedLagrangian search, Annealing annealing, Candidate answer, double work) {
        boolean isNearlyExact() {
            return answer.atoms().variance() >= 0.99 * search.atoms().variance();
        }
    }

    /** The entrant of most merit. It begins with {@code first}, the member that is nearest to the rows. */
    static Entrant winner(Problem problem, Measure first, Groups groups, double scale, Run run) {
        Entrant leader = heat(problem.shape(), new Entry(first, STYLES.get(0)), groups, scale, run);
        double work = leader.work;
        double budget = Math.max(WORK, Math.min(WORK_FOR_TWO, 1.01 * work));
        if (work >= budget || !run.mayContinue()) {
            return leader;
        }
        List<Entry> entries = entries(starts(problem, first, groups.means(), run));
        int agreeing = 1;
        for (int i = 1; i < entries.size() && work < budget && agreeing < ENOUGH_AGREEING && run.mayContinue(); i++) {
            run.report("trying starts under convex order", work / budget);
            Entrant rival = heat(problem.shape(), entries.get(i), groups, scale, run);
            work += rival.work;
            double gain = rival.answer.merit() - leader.answer.merit();
            double tie = LOSS * Math.abs(leader.answer.merit());
            leader = gain > tie ? rival : leader;
            agreeing = agreeing == i && rival.isNearlyExact() && Math.abs(gain) < 2 * tie ? i + 1 : 0;
        }
        return leader;
    }

    /** Every start in every style, the first of both kinds first. */
    private static List<Entry> entries(List<Measure> starts) {
        List<Entry> entries = new ArrayList<>();
        for (int sum = 0; sum < starts.size() + STYLES.size(); sum++) {
            for (int style = Math.max(0, sum + 1 - starts.size()); style <= sum && style < STYLES.size(); style++) {
                entries.add(new Entry(starts.get(sum - style), STYLES.get(style)));
            }
        }
        return entries;
    }

    private static Entrant heat(Shape shape, Entry entry, Groups groups, double scale, Run run) {
        Annealing annealing = Annealing.of(shape, scale, entry.style.stiffness, run);
        AugmentedLagrangian search = AugmentedLagrangian.from(entry.start, shape, groups, run);
        annealing.cool(search, new Annealing.Stage(entry.style.from, FINISH, TURNS, WORK));
        AugmentedLagrangian hardened = search.on(groups);
        Candidate answer = Candidate.point(shape, groups.rows()).orBetter(annealing.harden(hardened, FINISH, LOSS));
        return new Entrant(search, annealing, answer, search.work() + hardened.work());
    }

    /** The first, the problem's, and then the distinct ends of short descents, the nearest to the rows first. */
    private static List<Measure> starts(Problem problem, Measure first, Measure means, Run run) {
        Shape shape = problem.shape();
        Steering steering = new Steering(problem.guide(), means);
        double straying = steering.straying(first.points()) + STRAYING;
        Descent descent = new Descent(shape, means, run);
        double firstLoss = descent.from(first.points(), 1, DESCENT).loss();
        List<Fit> fits = Starts.of(problem, means, run).stream()
                .takeWhile(start -> run.mayContinue())
                .map(start -> descent.from(start, 1, DESCENT))
                .filter(fit -> shape.geometry() != Geometry.PATH || steering.straying(fit.atoms()) <= straying)
                .filter(fit -> Math.abs(fit.loss() - firstLoss) > LOSS * firstLoss)
                .sorted(Comparator.comparingDouble(Fit::loss))
                .toList();
        List<Measure> starts = new ArrayList<>(List.of(first));
        starts.addAll(problem.starts());
        for (int i = 0; i < fits.size() && starts.size() < MOST_STARTS; i++) {
            Fit fit = fits.get(i);
            if (i == 0 || fit.loss() > (1 + LOSS) * fits.get(i - 1).loss()) {
                starts.add(Measure.of(
                        fit.atoms(), shape.fixedMasses().orElse(fit.sums().masses())));
            }
        }
        return starts;
    }
}
