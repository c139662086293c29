/** The exit statuses. `no` means that the command worked, but found no hit or found faults. */
export const STATUS = { done: 0, no: 1, error: 2 } as const;
