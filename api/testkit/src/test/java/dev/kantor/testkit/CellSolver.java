package dev.kantor.testkit;

import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** Answers with the means of runs of rows, times a factor. Only a factor up to one is dominated. */
public record CellSolver(ToDoubleFunction<Run> factor, Stop stop) implements Solver {
    public CellSolver() {
        this(run -> 1, Stop.CLOSED_FORM);
    }

    @Override
    public String id() {
        return "cells";
    }

    @Override
    public String description() {
        return "The means of runs of rows.";
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        int cells = Math.min(problem.shape().atoms(), problem.data().size());
        Measure means = Fixtures.cellMeans(problem.data(), cells).scaled(factor.applyAsDouble(run));
        return Solution.of(Estimate.of(means), Fixtures.cells(problem.data(), cells), stop);
    }
}
