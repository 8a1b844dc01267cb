package dev.kantor.orchestrator;

/** Where plugins are found: an OSGi container, or the class path. */
public interface Registry {
    /** The plugins installed now. They keep working until the lease is closed, whatever is swapped meanwhile. */
    Lease lease();
}
