import { EventEmitter } from 'node:events';
import chalk from 'chalk';
import { type Instance, render } from 'ink';
import { Component, type ReactNode, type RefObject } from 'react';
import type { Frame } from '../frame/frame.js';
import { type CaretAnchor, CaretContext, caretOnScreen } from './caret.js';
import { loadLayoutEngine } from './ink/yoga.js';
import { type Theme, ThemeContext } from './theme.js';

/** Hands a component's error on. Ink's own boundary would draw it, and stop drawing for good. */
class ErrorBoundary extends Component<{ onError: (error: Error) => void; children: ReactNode }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override componentDidCatch(error: Error): void {
    this.props.onError(error);
  }

  override render(): ReactNode {
    return this.state.hasFailed ? null : this.props.children;
  }
}

/**
 * Turns React elements into frames. Ink draws into a stream of ours and never sees the terminal: left to
 * itself it would clear the scrollback whenever a frame fills the window, and limit the rate of frames.
 */
export class Renderer {
  private ink: Instance | undefined;
  private output = '';
  private isRendering = false;
  private error: Error | undefined;
  private errorCount = 0;
  private readonly caret: RefObject<CaretAnchor | undefined> = { current: undefined };
  private readonly stream = Object.assign(new EventEmitter(), {
    columns: 80,
    write: (output: string) => {
      this.output = output;
      // React sets refs, the caret's among them, only after Ink has written.
      if (!this.isRendering) queueMicrotask(() => this.onChange(this.frame()));
    },
  });

  private constructor(
    private readonly theme: Theme,
    private readonly onChange: (frame: Frame) => void,
  ) {}

  /** `onChange` gets the frames that nobody asked for, as when a component changes a state of its own. */
  static async create(theme: Theme, onChange: (frame: Frame) => void): Promise<Renderer> {
    // Ink styles text with chalk, which would turn every style off under CI, on a real terminal too.
    if (chalk.level === 0) chalk.level = 1;
    await loadLayoutEngine();
    return new Renderer(theme, onChange);
  }

  /** Renders at once, for a window of that width. If a component throws, so does this. */
  render(element: ReactNode, columns: number): Frame {
    // With a new key, the boundary starts afresh after an error.
    const tree = (
      <ErrorBoundary key={this.errorCount} onError={this.noteError}>
        <ThemeContext value={this.theme}>
          <CaretContext value={this.caret}>{element}</CaretContext>
        </ThemeContext>
      </ErrorBoundary>
    );
    this.stream.columns = columns;
    this.isRendering = true;
    if (this.ink) this.ink.rerender(tree);
    else this.ink = this.startInk(tree);
    this.isRendering = false;
    return this.frame();
  }

  private startInk(tree: ReactNode): Instance {
    const stream = this.stream as unknown as NodeJS.WriteStream & NodeJS.ReadStream;
    // In debug mode Ink writes each frame whole, and at once.
    const options = { debug: true, patchConsole: false, isScreenReaderEnabled: false };
    return render(tree, { ...options, stdin: stream, stdout: stream, stderr: stream });
  }

  private readonly noteError = (error: Error): void => {
    this.error = error;
    this.errorCount++;
  };

  private frame(): Frame {
    const { error, output, caret } = this;
    this.error = undefined;
    if (error) throw error;
    return { rows: output.split('\n'), caret: caret.current && caretOnScreen(caret.current) };
  }
}
