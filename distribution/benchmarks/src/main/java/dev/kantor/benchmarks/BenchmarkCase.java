package dev.kantor.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/** A part of the benchmark that can be asked for by name. */
record BenchmarkCase(String name, Work work) {
    /** Every case, in the order in which they run when none is named. */
    static final List<BenchmarkCase> ALL = Stream.of(
                    Stream.of(
                            new BenchmarkCase("curve-large", CurveCases::large),
                            new BenchmarkCase("curve-small", CurveCases::small),
                            new BenchmarkCase("curve-wide", CurveCases::wide),
                            new BenchmarkCase("tree-elpigraph", TreeCases::againstElpigraph),
                            new BenchmarkCase("tree-million", TreeCases::million),
                            new BenchmarkCase("clusters-narrow", ClusterCases::narrow),
                            new BenchmarkCase("clusters-wide", ClusterCases::wide),
                            new BenchmarkCase("clusters-ranged", ClusterCases::ranged),
                            new BenchmarkCase("clusters-equal", ClusterCases::equal),
                            new BenchmarkCase("linear-wide", bench -> LinearCases.run(bench, 20_000, 2000, 1)),
                            new BenchmarkCase("linear-tall", bench -> LinearCases.run(bench, 1_000_000, 50, 0.5)),
                            new BenchmarkCase("transport-exact", TransportCases::fewAtoms),
                            new BenchmarkCase("transport-million", TransportCases::million),
                            new BenchmarkCase("transport-square", TransportCases::manyAtoms),
                            new BenchmarkCase("transport-sinkhorn", TransportCases::sinkhorn),
                            new BenchmarkCase("convex-test", ConvexCases::test),
                            new BenchmarkCase("convex-fit", ConvexCases::fit),
                            new BenchmarkCase("convex-masses", ConvexCases::fixedMasses),
                            new BenchmarkCase("convex-intermediate", ConvexCases::intermediate),
                            new BenchmarkCase("files-threads", FileCases::threads),
                            new BenchmarkCase("files-parquet", FileCases::parquet),
                            new BenchmarkCase("files-stream", FileCases::stream),
                            new BenchmarkCase("python", PythonCase::run),
                            new BenchmarkCase("kernels", KernelCase::run)),
                    MemoryCase.DOMAINS.stream()
                            .map(domain ->
                                    new BenchmarkCase("memory-" + domain, bench -> MemoryCase.run(bench, domain))),
                    Stream.of(new BenchmarkCase("accuracy", AccuracyCase::run)))
            .flatMap(cases -> cases)
            .toList();

    @FunctionalInterface
    interface Work {
        void run(CaseContext bench) throws Exception;
    }

    /** Whether the word is this case's name, or that of its group: {@code tree} for {@code tree-million}. */
    boolean answersTo(String word) {
        return name.equals(word) || name.startsWith(word + "-");
    }
}
