package dev.kantor.api;

/** A property of a {@link Shape} that solvers may rely on. */
public enum Trait {
    /** Every non-negative multiple of a member is a member. A cone declares {@link #CONTRACTIBLE} too. */
    CONE,
    /** Every multiple between zero and one of a member is a member. */
    CONTRACTIBLE,
    /** Any placing of the atoms is a member: the projection returns its targets. */
    UNCONSTRAINED
}
