package dev.kantor.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Searches a shape for the best measure that the data dominates. Its answer is certified by others. */
@ConsumerType
public interface Solver extends Plugin {
    /** Why it does not take the problem, as a clause such as "it needs fixed masses"; or nothing, if it does. */
    Optional<String> refusal(Problem problem);

    /** A member of the shape that stands in the relation to the data, even when a limit stopped the search. */
    Solution solve(Problem problem, Run run);
}
