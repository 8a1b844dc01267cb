package dev.kantor.research.reproduce;

/** One of the paper's experiments or worked examples. */
interface Experiment {
    /** The name that users type, and that its picture gets. */
    String name();

    Finding run(ExperimentContext bench);
}
