import { Chalk } from 'chalk';
import type { Line, Tone } from '../frame/frame.js';

export type Theme = (line: Line) => string;

/**
 * Only the terminal's own colours are used, and none as a background, so they suit light and dark
 * themes alike. Without colour the attributes stay: bold, faint, underline and inverse.
 */
export function themeFor(colour: boolean): Theme {
  // The level is fixed: chalk would turn everything off under CI, on a real terminal too.
  const chalk = new Chalk({ level: 1 });
  const plain = (text: string): string => text;
  const styles: Record<Tone, (text: string) => string> = {
    plain,
    faint: chalk.dim,
    strong: chalk.bold,
    current: chalk.inverse,
    hit: colour ? chalk.magenta.bold.underline : chalk.bold.underline,
    'current-hit': chalk.inverse.bold.underline,
    name: colour ? chalk.cyan : plain,
    string: colour ? chalk.green : plain,
    number: colour ? chalk.magenta : plain,
    constant: colour ? chalk.magenta : plain,
    warning: colour ? chalk.magenta.bold : chalk.bold,
    error: colour ? chalk.red.bold : chalk.bold,
  };
  return (line) => line.reduce((text, [part, tone]) => (part === '' ? text : text + styles[tone](part)), '');
}
