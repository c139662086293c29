// How a text looks, and how the settings spell that.
import type { ForegroundColorName } from 'chalk';
import { quoted } from '../../text/printable.js';
import { Refusal } from '../../text/refusal.js';
import { mostSimilar } from '../../text/similar.js';

export type Colour = ForegroundColorName | `#${string}`;

/** The names are those of Ink's props, so `<Text {...theme.error}>` works. */
export interface Style {
  readonly color?: Colour;
  readonly backgroundColor?: Colour;
  readonly dimColor?: boolean;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly inverse?: boolean;
}

const BASIC_COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const;

const COLOURS = new Map<string, Colour>([
  ...BASIC_COLOURS.map((name) => [name, name] as const),
  ...BASIC_COLOURS.map((name) => [`bright ${name}`, `${name}Bright`] as const),
  ['gray', 'blackBright'],
  ['grey', 'blackBright'],
]);

const ATTRIBUTES = new Map<string, Style>([
  ['plain', {}],
  ['bold', { bold: true }],
  ['dim', { dimColor: true }],
  ['italic', { italic: true }],
  ['underline', { underline: true }],
  ['inverse', { inverse: true }],
]);

function colourNamed(name: string): Colour {
  const colour = /^#([\da-f]{3}){1,2}$/.test(name) ? (name as Colour) : COLOURS.get(name);
  if (colour) return colour;
  const similar = mostSimilar(name, [...COLOURS.keys(), ...ATTRIBUTES.keys()]);
  const hint = similar ? `did you mean ${quoted(similar)}?` : 'write a style as "bold black on yellow"';
  throw new Refusal(`${quoted(name)} is not a colour; ${hint}`);
}

/** Reads a style such as `bold black on bright yellow` or `#ff8800`. */
export function parseStyle(text: string): Style {
  const parts = [...text.toLowerCase().matchAll(/(on\s+)?(bright[\s-]+)?(\S+)/g)];
  if (parts.length === 0) throw new Refusal('the style is empty; for no style write "plain"');
  return parts.reduce<Style>((style, [, on, bright, word]) => {
    const attribute = on || bright ? undefined : ATTRIBUTES.get(word!);
    if (attribute) return { ...style, ...attribute };
    const colour = colourNamed(bright ? `bright ${word}` : word!);
    const place = on ? 'backgroundColor' : 'color';
    if (style[place]) throw new Refusal(`${quoted(text)} has two colours; put "on" before the background`);
    return { ...style, [place]: colour };
  }, {});
}
