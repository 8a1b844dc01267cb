package dev.kantor.benchmarks;

import java.util.List;

/** A part of the benchmark that can be asked for by name. */
record Case(String name, Work work) {
    /** What runs when no case is named. */
    static final List<Case> SPEED = List.of(
            new Case("exact", TransportCases::fewAtoms),
            new Case("exact-million", TransportCases::million),
            new Case("exact-square", TransportCases::manyAtoms),
            new Case("sinkhorn", TransportCases::sinkhorn),
            new Case("curve", CurveCases::againstPrincurve),
            new Case("clusters", ClusterCases::free),
            new Case("equal-clusters", ClusterCases::equal),
            new Case("convex-test", ConvexCases::test),
            new Case("convex-fit", ConvexCases::fit),
            new Case("parabola", CurveCases::parabola),
            new Case("scaling", CurveCases::scaling),
            new Case("cores", CoresCase::run),
            new Case("kernels", KernelCase::run));

    static final Case ACCURACY = new Case("accuracy", AccuracyCase::run);

    @FunctionalInterface
    interface Work {
        void run(CaseContext bench) throws Exception;
    }
}
