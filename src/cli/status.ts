/** The exit statuses. `no` is an answer, not a failure: no hit, or an outline with faults. */
export const STATUS = { done: 0, no: 1, error: 2 } as const;
