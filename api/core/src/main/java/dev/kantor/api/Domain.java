package dev.kantor.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** A family of structured measures, such as curves of bounded length. */
@ConsumerType
public interface Domain extends Plugin {
    /**
     * The set of measures that the task's arguments describe. Arguments that the user left out are chosen here, from
     * the data.
     *
     * @throws InputException if the arguments do not suit each other or the data
     */
    Shape shape(Task task, Run run);

    /**
     * What this domain makes of the task's rows, whose arguments may be missing. A domain that gives an appraisal takes
     * part in {@code --auto}, and its atoms should give the rows an order.
     */
    default Optional<Appraisal> appraise(Task task, Run run) {
        return Optional.empty();
    }

    /**
     * The centred measure of a saved model's factors, cut into atoms for these rows and coupled with them, all in
     * standard units. A check asks for it when the atoms that the model holds are too coarse to decide.
     */
    default Optional<Solution> couple(Factors factors, Measure rows, Run run) {
        return Optional.empty();
    }
}
