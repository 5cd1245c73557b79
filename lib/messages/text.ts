export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

/** Words for the user. Both languages stand together, so a missing translation fails to compile. */
export type Text = Record<Language, string>;

/** Wordings by their code. One that varies is a function of its arguments, and takes another message as a `Text`. */
export type Catalogue = Record<string, Text | ((...args: never[]) => Text)>;
