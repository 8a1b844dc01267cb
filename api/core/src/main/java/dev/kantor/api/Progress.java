package dev.kantor.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears how far a job has come. It may be called often, and from any thread. */
@ConsumerType
@FunctionalInterface
public interface Progress {
    /** Hears nothing. */
    Progress SILENT = (stage, fraction) -> {};

    /**
     * Reports a step.
     *
     * @param stage what is being done, such as "trying starts"
     * @param fraction how much of that stage is done, from zero to one
     */
    void report(String stage, double fraction);
}
