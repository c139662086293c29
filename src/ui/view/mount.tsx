import type { Progress, State } from '../../editor/state.js';
import type { Frame } from '../frame/frame.js';
import { App } from './components/app.js';
import { LoadingScreen } from './components/loading-screen.js';
import { Renderer } from './renderer.js';
import { type Theme, themeFor } from './theme.js';

/** The screens that the browser shows. */
export interface View {
  /** Throws `Refusal` if the search's regular expression takes too long on a label. */
  editor(state: State): Frame;
  loading(progress: Progress, size: State['size']): Frame;
}

/** `onChange` gets the frames that a component causes by itself. */
export async function mount(
  hasColour: boolean,
  onChange: (frame: Frame) => void,
  ownStyles?: Partial<Theme>,
): Promise<View> {
  const renderer = await Renderer.create(themeFor(hasColour, ownStyles), onChange);
  return {
    editor: (state) => renderer.render(<App state={state} />, state.size.columns),
    loading: (progress, size) =>
      renderer.render(<LoadingScreen progress={progress} size={size} />, size.columns),
  };
}
