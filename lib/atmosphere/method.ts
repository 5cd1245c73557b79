/** `classic` is the thesis's method, and `standard` has its known weaknesses mended. */
export const METHODS = ['standard', 'classic'] as const;
export type Method = (typeof METHODS)[number];
