import type { LayoutOptions } from '../outline/layout.js';

/** The flags that say how to read a file. */
export interface FileFlags extends LayoutOptions {
  readonly from?: string | undefined;
  readonly encoding?: string | undefined;
}
