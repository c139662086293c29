import type { LayoutOptions } from '../outline/layout.js';
import { Refusal } from '../text/refusal.js';

/** The flags that say how to read a file. */
export interface FileFlags extends LayoutOptions {
  readonly encoding?: string | undefined;
}

export function layoutOptions({ children, label, at, raw }: FileFlags): LayoutOptions {
  if (raw && (children || label)) {
    throw new Refusal(
      `--raw shows every member, so it does not go with --${children ? 'children' : 'label'}`,
    );
  }
  return { children, label, at, raw };
}
