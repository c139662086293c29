import { EventEmitter } from 'node:events';
import { type Instance, render } from 'ink';
import type { Frame } from '../frame/frame.js';
import { loadLayoutEngine } from './ink/yoga.js';
import { Screen } from './screen.js';
import { themeFor } from './theme.js';

/** Gives the rows of a frame, with their escape codes. */
export type View = (frame: Frame) => string[];

/**
 * Ink draws into a stream of ours and never sees the terminal. Left to itself it would clear the
 * scrollback whenever a frame fills the window, and hold frames back to a fixed rate.
 */
export async function mount(colour: boolean): Promise<View> {
  await loadLayoutEngine();
  const theme = themeFor(colour);
  let output = '';
  let instance: Instance | undefined;
  const stream = Object.assign(new EventEmitter(), { columns: 80, write: (text: string) => (output = text) });
  const stdout = stream as unknown as NodeJS.WriteStream;
  const stdin = stream as unknown as NodeJS.ReadStream;

  return (frame) => {
    stream.columns = frame.columns;
    const screen = <Screen frame={frame} theme={theme} />;
    // In debug mode Ink writes each frame whole, and at once.
    const options = {
      stdout,
      stdin,
      stderr: stdout,
      debug: true,
      patchConsole: false,
      isScreenReaderEnabled: false,
    };
    if (instance) instance.rerender(screen);
    else instance = render(screen, options);
    return output.split('\n');
  };
}
