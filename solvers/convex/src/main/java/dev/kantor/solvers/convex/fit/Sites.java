package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Geometry;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Removes atoms of free mass that lose their rows or coincide, and inserts new ones in the widest gaps. */
final class Sites {
    /** A site is idle below this share of the lightest group, or of an even part of the mass. */
    private static final double IDLE = 1e-2;

    private Sites() {}

    static boolean isIdle(Site site, double lightestGroup, int sites) {
        return site.mass <= IDLE * Math.min(lightestGroup, 1.0 / sites);
    }

    /** The sites that have rows, with those nearer than {@code reach} to the one before merged into it. */
    static List<Site> busy(List<Site> sites, double lightestGroup, double reach) {
        List<Site> kept = new ArrayList<>();
        for (Site site : sites) {
            if (isIdle(site, lightestGroup, sites.size())) {
                continue;
            }
            Site last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last != null && Vectors.distance(last.atom, site.atom) < reach) {
                kept.set(kept.size() - 1, last.mergedWith(site));
            } else {
                kept.add(site);
            }
        }
        return kept;
    }

    /**
     * Adds a site halfway along each of the gaps that have most mass times squared length, up to {@code most} sites. A
     * curve grows no longer by that, and a flat stays flat.
     */
    static List<Site> filled(List<Site> sites, Geometry geometry, int most, double leastGap) {
        List<Site> more = new ArrayList<>(sites);
        while (more.size() < most && more.size() > 1) {
            int from = 0;
            int to = 0;
            double greatest = 0;
            for (int i = 0; i < more.size(); i++) {
                int next = neighbour(more, i, geometry);
                double gap = Vectors.distance(more.get(i).atom, more.get(next).atom);
                double gain = gap * gap * Math.min(more.get(i).mass, more.get(next).mass);
                if (gain > greatest && gap > leastGap) {
                    greatest = gain;
                    from = i;
                    to = next;
                }
            }
            if (from == to) {
                break;
            }
            more.add(from + 1, more.get(from).towards(more.get(to)));
        }
        return more;
    }

    private static int neighbour(List<Site> sites, int i, Geometry geometry) {
        if (geometry != Geometry.POINTS) {
            return geometry == Geometry.LOOP ? (i + 1) % sites.size() : Math.min(i + 1, sites.size() - 1);
        }
        int nearest = i;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < sites.size(); k++) {
            double square = Vectors.squaredDistance(sites.get(i).atom, sites.get(k).atom);
            if (k != i && square < least) {
                least = square;
                nearest = k;
            }
        }
        return nearest;
    }
}
