export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Words for the user. Both languages stand together, so a missing translation fails to compile. */
export type Text = Record<Language, string>;
