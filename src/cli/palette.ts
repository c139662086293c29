import type { Io } from './io.js';

export type Paint = (text: string) => string;

export type Palette = Readonly<Record<'bold' | 'dim' | 'red' | 'green' | 'cyan', Paint>>;

const same: Paint = (text) => text;

/** Colours for standard output: the terminal's own basic ones, or none if it is not a terminal. */
export async function paletteFor({ stdout, env }: Io): Promise<Palette> {
  if (!stdout.isTerminal || env.NO_COLOR || env.TERM === 'dumb') {
    return { bold: same, dim: same, red: same, green: same, cyan: same };
  }
  const { Chalk } = await import('chalk');
  return new Chalk({ level: 1 });
}
