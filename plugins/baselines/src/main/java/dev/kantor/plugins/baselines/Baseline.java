package dev.kantor.plugins.baselines;

import dev.kantor.api.Domain;
import dev.kantor.api.Parameter;
import java.util.List;

/** What the classical curves share as domains: their options, and a place below every other domain. */
abstract class Baseline implements Domain {
    @Override
    public final List<Parameter> parameters() {
        return SmoothCurves.PARAMETERS;
    }

    @Override
    public final int priority() {
        return -10;
    }
}
