import type { LayoutOptions } from '../outline/layout.js';

export interface BrowseOptions {
  readonly path: string;
  readonly layout: LayoutOptions;
  readonly encoding?: string | undefined;
  readonly readOnly?: boolean | undefined;
  readonly autosave?: boolean | undefined;
  readonly depth?: number | undefined;
  readonly mouse?: boolean | undefined;
}

export function browse(options: BrowseOptions): Promise<number | 'no-terminal'> {
  return Promise.resolve(options.path ? 'no-terminal' : 2);
}
