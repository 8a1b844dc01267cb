package dev.kantor.benchmarks;

import java.util.List;

/** A part of the benchmark that can be asked for by name. */
record BenchmarkCase(String name, Work work) {
    /** What runs when no case is named. */
    static final List<BenchmarkCase> SPEED = List.of(
            new BenchmarkCase("exact", TransportCases::fewAtoms),
            new BenchmarkCase("exact-million", TransportCases::million),
            new BenchmarkCase("exact-square", TransportCases::manyAtoms),
            new BenchmarkCase("sinkhorn", TransportCases::sinkhorn),
            new BenchmarkCase("curve", CurveCases::againstPrincurve),
            new BenchmarkCase("clusters", ClusterCases::free),
            new BenchmarkCase("equal-clusters", ClusterCases::equal),
            new BenchmarkCase("convex-test", ConvexCases::test),
            new BenchmarkCase("convex-fit", ConvexCases::fit),
            new BenchmarkCase("parabola", CurveCases::parabola),
            new BenchmarkCase("scaling", CurveCases::scaling),
            new BenchmarkCase("cores", CoresCase::run),
            new BenchmarkCase("kernels", KernelCase::run));

    static final BenchmarkCase ACCURACY = new BenchmarkCase("accuracy", AccuracyCase::run);

    @FunctionalInterface
    interface Work {
        void run(CaseContext bench) throws Exception;
    }
}
