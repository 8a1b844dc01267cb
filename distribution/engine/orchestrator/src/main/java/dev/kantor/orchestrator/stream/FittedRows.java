package dev.kantor.orchestrator.stream;

import dev.kantor.api.Support;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.outliers.OutlierRule;
import dev.kantor.orchestrator.sphere.Sphere;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Treats a table's rows as a pilot fit treated its sample: it projects degrees, and sets outliers aside. The others
 * become <em>offsets</em> from the pilot's mean, so that their sums lose no digits.
 */
final class FittedRows implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] origin;
    // A sphere and a rule are serialized as their parts, and built again from them.
    private final @Nullable SphereParts sphereParts;
    private final @Nullable RuleParts ruleParts;
    private final transient @Nullable Sphere sphere;
    private final transient @Nullable OutlierRule rule;

    FittedRows(Model pilot) {
        this(
                pilot.mean(),
                pilot.sphere().map(SphereParts::of).orElse(null),
                pilot.outliers().map(outliers -> RuleParts.of(outliers.rule())).orElse(null));
    }

    private FittedRows(double[] origin, @Nullable SphereParts sphereParts, @Nullable RuleParts ruleParts) {
        this.origin = origin;
        this.sphereParts = sphereParts;
        this.ruleParts = ruleParts;
        sphere = sphereParts == null ? null : sphereParts.build();
        rule = ruleParts == null ? null : ruleParts.build();
    }

    int dimension() {
        return origin.length;
    }

    /** A row in the pilot's columns, or null for an outlier. */
    double @Nullable [] point(RowBatch batch, int row) {
        double[] given = Arrays.copyOfRange(batch.numbers(), batch.start(row), batch.start(row) + batch.columns());
        double[] point = sphere == null ? given : sphere.project(given);
        return rule != null && rule.isOutlier(point) ? null : point;
    }

    /** Turns a point into its offset, in place. */
    double[] toOffset(double[] point) {
        for (int k = 0; k < point.length; k++) {
            point[k] -= origin[k];
        }
        return point;
    }

    private Object readResolve() {
        return new FittedRows(origin, sphereParts, ruleParts);
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record SphereParts(
            List<String> columns,
            String longitude,
            String latitude,
            double[] centre,
            boolean sky,
            boolean flat,
            boolean eastOnly)
            implements Serializable {
        static SphereParts of(Sphere sphere) {
            return new SphereParts(
                    sphere.columns(),
                    sphere.longitude(),
                    sphere.latitude(),
                    sphere.centre(),
                    sphere.isSky(),
                    sphere.isFlat(),
                    sphere.isEastOnly());
        }

        Sphere build() {
            return Sphere.of(columns, longitude, latitude, centre, sky, flat, eastOnly);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record RuleParts(double[] scale, double[][] centres, double[] radii, double[][] axes, double[] halfLengths)
            implements Serializable {
        static RuleParts of(OutlierRule rule) {
            return new RuleParts(
                    rule.scale(), rule.balls().centres(), rule.balls().radii(), rule.axes(), rule.halfLengths());
        }

        OutlierRule build() {
            return OutlierRule.of(scale, Support.of(centres, radii)).along(axes, halfLengths);
        }
    }
}
