package dev.kantor.kernels.paper;

import dev.kantor.api.Problem;
import dev.kantor.api.Solver;
import java.util.Optional;

/** A reference solver: it takes only the problems of its scope, and ranks below every default. */
public abstract class PaperSolver implements Solver {
    private final Scope scope;

    protected PaperSolver(Scope scope) {
        this.scope = scope;
    }

    @Override
    public final int priority() {
        return -100;
    }

    @Override
    public final Optional<String> refusal(Problem problem) {
        return scope.refusal(problem);
    }
}
