package dev.kantor.orchestrator;

import dev.kantor.api.Constraint;
import dev.kantor.api.Figure;
import dev.kantor.api.Solution;
import dev.kantor.api.Verdict;
import java.util.List;

/** A solution that passed every check, with what the checks measured and the domain's figures. All in standard units. */
record Certified(
        Solution solution, List<Constraint> constraints, List<Figure> figures, Verdict verdict, CouplingAudit audit) {}
