import chalk, { type BackgroundColorName } from 'chalk';
import { createContext, useContext } from 'react';
import type { Tone } from '../frame/line.js';
import type { Colour, Style } from './style.js';

export type Theme = Readonly<Record<Tone, Style>>;

/**
 * Only the terminal's own colours are used, and none as a background, so they suit light and dark
 * terminals alike. Without colour the attributes stay: bold, faint, underline and inverse.
 */
function defaultTheme(hasColour: boolean): Theme {
  const coloured = (color: Colour): Style => (hasColour ? { color } : {});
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

/** The default theme, with the user's own styles in it. Without colour, one that names a colour is not used. */
export function themeFor(hasColour: boolean, own: Partial<Theme> = {}): Theme {
  const usable: Partial<Theme> = Object.fromEntries(
    Object.entries(own).filter(([, style]) => hasColour || !(style.color ?? style.backgroundColor)),
  );
  const derived = usable.current && { 'current-hit': { ...usable.current, bold: true, underline: true } };
  return { ...defaultTheme(hasColour), ...derived, ...usable };
}

function isExact(colour: Colour): colour is `#${string}` {
  return colour.startsWith('#');
}

/** The text with the escape codes of a style around it. */
export function styled(text: string, look: Style): string {
  const { color, backgroundColor: ground, dimColor, bold, italic, underline, inverse } = look;
  let style = chalk;
  if (color) style = isExact(color) ? style.hex(color) : style[color];
  if (ground) {
    const name = `bg${ground[0]!.toUpperCase()}${ground.slice(1)}` as BackgroundColorName;
    style = isExact(ground) ? style.bgHex(ground) : style[name];
  }
  if (dimColor) style = style.dim;
  if (inverse) style = style.inverse;
  if (bold) style = style.bold;
  if (italic) style = style.italic;
  if (underline) style = style.underline;
  return style(text);
}

export const ThemeContext = createContext(themeFor(true));

export function useTheme(): Theme {
  return useContext(ThemeContext);
}
