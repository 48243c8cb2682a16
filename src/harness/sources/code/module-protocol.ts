// What module.ts and its worker agree on.

/** The worker's output starts with the value type, a space, and 1 if the module takes a seed, padded to this length. */
export const HEADER_BYTES = 8;

/** Starts the worker's last line on standard error: `input`, `run` or `hang`, a tab, and the details. */
export const REPORT_MARK = '\nprand-module:';
