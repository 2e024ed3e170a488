// Lengths of time in milliseconds.

export const hour = 3_600_000;
export const day: number = 24 * hour;
export const week: number = 7 * day;
