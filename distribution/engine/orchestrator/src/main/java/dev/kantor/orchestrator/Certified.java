package dev.kantor.orchestrator;

import dev.kantor.api.Constraint;
import dev.kantor.api.Solution;
import dev.kantor.api.Verdict;
import java.util.List;

/** A solution that passed every check, with what the checks measured. All in standard units. */
record Certified(Solution solution, List<Constraint> constraints, Verdict verdict, CouplingAudit audit) {}
