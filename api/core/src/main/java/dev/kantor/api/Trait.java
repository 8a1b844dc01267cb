package dev.kantor.api;

/** A property of a {@link Shape} that solvers may rely on. */
public enum Trait {
    /** Every non-negative multiple of a member is a member. A cone declares {@link #CONTRACTIBLE} too. */
    CONE,
    /** Every multiple between zero and one of a member is a member. */
    CONTRACTIBLE,
    /** Any placing of the atoms is a member: the projection returns its targets. */
    UNCONSTRAINED,
    /**
     * The first of {@link Shape#starts()} was chosen to follow the rows' order rather than their noise. A solver refines
     * that start alone, beside {@link Problem#starts()}: it tries no other and relocates no atom, since what those gain
     * is a closer fit to the noise. Without this trait, the shape's starts compete with the solver's own.
     */
    TRUSTED_START,
    /**
     * An atom's index has a meaning, such as a pinned end or a fork. Every member, and every list of targets, has all of
     * {@link Shape#atoms()} in their order, and an atom may have no mass. Nothing renumbers them, so such a curve takes
     * its own direction from the {@link Guide}.
     */
    STABLE_ATOMS,
    /**
     * Some part of every member is held in place, so its multiples need not be members, and {@link Shape#contract} stands
     * in for them. It excludes {@link #CONTRACTIBLE}.
     */
    ANCHORED
}
