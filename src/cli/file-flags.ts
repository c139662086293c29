import { LAYOUT_PARTS, type LayoutOptions, requireConsistent } from '../outline/layout.js';

/** The flags that say how to read a file. */
export interface FileFlags extends LayoutOptions {
  readonly from?: string | undefined;
  readonly encoding?: string | undefined;
}

export function layoutOptions(flags: FileFlags): LayoutOptions {
  const options = Object.fromEntries(LAYOUT_PARTS.map((part) => [part, flags[part]]));
  requireConsistent(options);
  return flags.upkeep === false ? { ...options, upkeep: false } : options;
}
