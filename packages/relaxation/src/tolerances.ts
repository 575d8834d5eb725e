// Lengths lie in [0, 1], so their tolerances are absolute. Those of costs are relative.

/** A length below this is a solver's rounding error. */
export const ZERO_LENGTH = 1e-11;
/** A row that is short by no more than this counts as met. */
export const VIOLATION = 1e-9;
/** A solver whose point misses one of its own rows by more than this has failed. */
export const SOLVER_VIOLATION = 1e-5;
/** A row is slack when it is met with this much to spare. */
export const SLACK = 1e-6;
/** Feasible lengths and a certificate this close together prove the LP's optimum. */
export const OPTIMALITY = 2e-7;
/** A load that exceeds a cost by no more than this share of it is a rounding error. */
export const OVERLOAD = 1e-13;
/** Two ends this close together leave nothing to look for. */
export const SAME_VALUE: number = 1024 * Number.EPSILON;
