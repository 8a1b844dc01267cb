package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.search.Courses;
import dev.kantor.kernels.search.Polyline;
import dev.kantor.kernels.search.Steering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Smooths each rough course through the rows, and keeps the one that describes them most briefly. */
final class PilotRace {
    private static final int[] CENTRES = {5, 10, 20, 40, 80, 160};
    private static final int ROWS_FOR_A_CENTRE = 3;
    private static final int HEAT_TURNS = 3;
    private static final int FINAL_TURNS = 8;
    private static final int FINALISTS = 3;

    /** How much briefer a description must be to displace that of an earlier and simpler course, in nats a row. */
    private static final double MARGIN = 2e-3;

    /** What straying one standard deviation from the user's guide costs, in nats a row. */
    private static final double STRAYING_PRICE = 1;

    private PilotRace() {}

    static Pilot winner(Measure rows, Guide guide, Run run) {
        Steering steering = new Steering(guide, rows);
        int[] counts = IntStream.of(CENTRES)
                .filter(count -> count == CENTRES[0] || count * ROWS_FOR_A_CENTRE <= rows.size())
                .toArray();
        double[][] points = rows.points();
        run.report("choosing the curve", 0);
        List<Polyline> courses = Courses.paths(rows, counts, steering, run);
        Pilot[] heat = new Pilot[run.mayContinue() ? courses.size() : 1];
        run.forEach(heat.length, i -> heat[i] = after(HEAT_TURNS, Pilot.along(courses.get(i), rows, points, run), run));

        run.report("choosing the curve", 0.5);
        List<Pilot> field = new ArrayList<>(List.of(heat));
        Pilot[] finalists = new Pilot[Math.min(FINALISTS, field.size())];
        Arrays.setAll(finalists, i -> field.remove(briefest(field, steering)));
        run.forEach(finalists.length, i -> finalists[i] = after(FINAL_TURNS, finalists[i], run));
        return finalists[briefest(List.of(finalists), steering)];
    }

    private static Pilot after(int turns, Pilot start, Run run) {
        Pilot pilot = start.smoothed(run);
        for (int turn = 1; turn < turns && run.mayContinue(); turn++) {
            pilot = pilot.smoothed(run);
        }
        return pilot;
    }

    private static int briefest(List<Pilot> pilots, Steering steering) {
        int best = 0;
        for (int i = 1; i < pilots.size(); i++) {
            double straying = steering.straying(pilots.get(i).curve().vertices())
                    - steering.straying(pilots.get(best).curve().vertices());
            if (pilots.get(i).advantageOver(pilots.get(best)) > STRAYING_PRICE * straying + MARGIN) {
                best = i;
            }
        }
        return best;
    }
}
