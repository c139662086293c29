// How components read the editor. They never change it: keys go to the session, which then asks for a frame.
import { createContext, useContext } from 'react';
import type { State } from '../../editor/state.js';
import type { Geometry } from '../../editor/view/geometry.js';

export interface Editor {
  readonly state: State;
  /** The room that each pane has. The editor decides it, since scrolling and the mouse depend on it too. */
  readonly geometry: Geometry;
}

export const EditorContext = createContext<Editor | undefined>(undefined);

/** The editor as it is now. The component is rendered again for every frame. */
export function useEditor(): Editor {
  const editor = useContext(EditorContext);
  if (!editor) throw new Error('useEditor() was called outside <App>');
  return editor;
}
