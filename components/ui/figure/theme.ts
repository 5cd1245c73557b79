/** The page's tokens as plain values, for what is drawn where no stylesheet reaches: canvases and exports. */
export const INK = '#1c2529';
export const INK_SOFT = '#556168';
export const RULE = '#dfe3e4';
export const RULE_STRONG = '#b4bdc0';
export const ACCENT = '#01665e';
export const CAUTION = '#7a4b00';
export const CAUTION_WASH = '#fdf3dc';

export const FIGURE_FONT =
  "'Helvetica Neue', Helvetica, Arial, 'Hiragino Sans', 'Yu Gothic', 'Noto Sans CJK JP', Meiryo, sans-serif";

/** The size of labels in layout pixels. It prints at 7 pt in every journal width. */
export const LABEL_PX = 11;

export const SEA = '#e9eff2';
export const LAND = '#fbfaf7';
export const COAST = '#9aa8ae';
export const RIVER = '#b9d0dc';
export const LAKE = '#dce8ee';
export const BORDER = '#a39a92';
export const GRATICULE = 'rgba(85, 97, 104, 0.14)';
