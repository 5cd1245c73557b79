/** A PDF carries its own letters. The build copies these to `public/fonts`, and only a PDF export loads them. */
export const PDF_FONTS = {
  latin: { family: 'Arimo', package: '@expo-google-fonts/arimo' },
  japanese: { family: 'NotoSansJP', package: '@expo-google-fonts/noto-sans-jp' },
};

export const FONT_STYLES = { normal: '400Regular', bold: '700Bold' };
export type FontStyle = keyof typeof FONT_STYLES;

export const fontFile = (family: string, style: FontStyle): string => `${family}_${FONT_STYLES[style]}.ttf`;
