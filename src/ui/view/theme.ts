import chalk, { type ForegroundColorName } from 'chalk';
import { createContext, useContext } from 'react';
import type { Tone } from '../frame/line.js';

/** How a text looks. The names are those of Ink's props, so `<Text {...theme.error}>` works. */
export interface Style {
  readonly color?: ForegroundColorName;
  readonly dimColor?: boolean;
  readonly bold?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

export type Theme = Readonly<Record<Tone, Style>>;

/**
 * Only the terminal's own colours are used, and none as a background, so they suit light and dark
 * terminals alike. Without colour the attributes stay: bold, faint, underline and inverse.
 */
export function themeFor(hasColour: boolean): Theme {
  const coloured = (color: ForegroundColorName): Style => (hasColour ? { color } : {});
  return {
    plain: {},
    faint: { dimColor: true },
    strong: { bold: true },
    current: { inverse: true },
    selected: { ...coloured('cyan'), bold: true },
    hit: { ...coloured('magenta'), bold: true, underline: true },
    'current-hit': { inverse: true, bold: true, underline: true },
    name: coloured('cyan'),
    string: coloured('green'),
    number: coloured('magenta'),
    constant: coloured('magenta'),
    warning: { ...coloured('magenta'), bold: true },
    error: { ...coloured('red'), bold: true },
  };
}

/** The text with the escape codes of a style around it. */
export function styled(text: string, { color, dimColor, bold, underline, inverse }: Style): string {
  let style = color ? chalk[color] : chalk;
  if (dimColor) style = style.dim;
  if (inverse) style = style.inverse;
  if (bold) style = style.bold;
  if (underline) style = style.underline;
  return style(text);
}

export const ThemeContext = createContext(themeFor(true));

export function useTheme(): Theme {
  return useContext(ThemeContext);
}
