package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Starts;
import dev.kantor.kernels.search.Steering;
import dev.kantor.solvers.convex.coupling.RowGroups;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Multi-start: anneals briefly from several starts, on a few groups of rows, and keeps the trial whose exact martingale
 * has most variance. A budget of arithmetic limits the number of trials.
 */
final class MultiStart {
    /** The point of the schedule at which a trial ends. */
    private static final double FINISH = 0.3;

    private static final int ITERATIONS = 60;
    private static final double WORK = 1.5e8;
    private static final double WORK_FOR_TWO = 1e9;
    private static final double LOSS = 2e-4;

    /** When this many trials all reach the same variance, the others are not tried. */
    private static final int ENOUGH_AGREEING = 6;

    private static final int MOST_STARTS = 24;
    private static final Effort DESCENT = new Effort(10, 1e-4);

    /** A start may stray from the user's guide by so much more than the first one. */
    private static final double STRAYING = 0.02;

    /** A hotter start can leave a poor optimum. A stiffer penalty suits rows whose small noise gives small residuals. */
    private static final List<Schedule> SCHEDULES =
            List.of(new Schedule(0, 1), new Schedule(-0.5, 1), new Schedule(0, 5), new Schedule(0, 100));

    private MultiStart() {}

    private record Schedule(double from, double stiffness) {}

    private record ScheduledStart(Measure start, Schedule schedule) {}

    /** A search at the end of its trial, with its schedule and its exact answer. */
    record TrialOutcome(AugmentedLagrangian search, Annealing annealing, Candidate answer, double work) {
        boolean isNearlyExact() {
            return answer.atoms().variance() >= 0.99 * search.atoms().variance();
        }
    }

    /** The trial of most merit. It begins with {@code first}, the member that is nearest to the rows. */
    static TrialOutcome best(
            Problem problem, double radius, Discount discount, Measure first, RowGroups groups, double scale, Run run) {
        TrialOutcome best =
                trial(problem, radius, discount, new ScheduledStart(first, SCHEDULES.get(0)), groups, scale, run);
        double work = best.work;
        double budget = Math.max(WORK, Math.min(WORK_FOR_TWO, 1.01 * work));
        if (work >= budget || !run.mayContinue()) {
            return best;
        }
        // A descent knows no discount, and would follow the widened noise.
        List<ScheduledStart> entries =
                entries(discount.axes().isEmpty() ? starts(problem, first, groups.means(), run) : List.of(first));
        int agreeing = 1;
        for (int i = 1; i < entries.size() && work < budget && agreeing < ENOUGH_AGREEING && run.mayContinue(); i++) {
            run.report("trying starts under convex order", work / budget);
            TrialOutcome other = trial(problem, radius, discount, entries.get(i), groups, scale, run);
            work += other.work;
            double gain = other.answer.merit() - best.answer.merit();
            double tie = LOSS * Math.abs(best.answer.merit());
            best = gain > tie ? other : best;
            agreeing = agreeing == i && other.isNearlyExact() && Math.abs(gain) < 2 * tie ? i + 1 : 0;
        }
        return best;
    }

    /** Every start with every schedule, by rising sum of their two ranks. */
    private static List<ScheduledStart> entries(List<Measure> starts) {
        List<ScheduledStart> entries = new ArrayList<>();
        for (int sum = 0; sum < starts.size() + SCHEDULES.size(); sum++) {
            for (int schedule = Math.max(0, sum + 1 - starts.size());
                    schedule <= sum && schedule < SCHEDULES.size();
                    schedule++) {
                entries.add(new ScheduledStart(starts.get(sum - schedule), SCHEDULES.get(schedule)));
            }
        }
        return entries;
    }

    private static TrialOutcome trial(
            Problem problem,
            double radius,
            Discount discount,
            ScheduledStart entry,
            RowGroups groups,
            double scale,
            Run run) {
        Shape shape = problem.shape();
        Annealing annealing = Annealing.of(shape, discount, scale, entry.schedule.stiffness, run);
        AugmentedLagrangian search = AugmentedLagrangian.from(entry.start, shape, radius, groups, run);
        search.offset(discount);
        annealing.anneal(search, new Annealing.Stage(entry.schedule.from, FINISH, ITERATIONS, WORK));
        AugmentedLagrangian rounded = search.on(groups);
        Candidate answer = Candidate.point(shape, groups.rows()).orBetter(annealing.round(rounded, FINISH, LOSS));
        return new TrialOutcome(search, annealing, answer, search.work() + rounded.work());
    }

    /** The first and the problem's. Unless the first comes from a {@link Trait#TRUSTED_START}, the distinct ends of short
     * descents follow, the nearest to the rows first.
     */
    private static List<Measure> starts(Problem problem, Measure first, Measure means, Run run) {
        Shape shape = problem.shape();
        List<Measure> starts = new ArrayList<>(List.of(first));
        starts.addAll(problem.starts());
        if (shape.traits().contains(Trait.TRUSTED_START)) {
            return starts;
        }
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
