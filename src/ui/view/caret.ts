// Ink's own `useCursor` wants a place on the screen, and moves the cursor in output that we do not use.
import type { DOMElement } from 'ink';
import { createContext, type RefCallback, type RefObject, useContext } from 'react';
import type { Frame } from '../frame/frame.js';

/** A column in the first row of a `Box`. */
export interface CaretAnchor {
  readonly box: DOMElement;
  readonly column: number;
}

export const CaretContext = createContext<RefObject<CaretAnchor | undefined>>({ current: undefined });

/** Gives a `ref` for a `Box`. The terminal's cursor is shown `column` columns into that box. */
export function useCaret(column: number): RefCallback<DOMElement> {
  const anchor = useContext(CaretContext);
  return (box) => {
    anchor.current = box ? { box, column } : undefined;
  };
}

/** Where on the screen Ink's layout has put the anchor. */
export function caretOnScreen({ box, column }: CaretAnchor): Frame['caret'] {
  let row = 0;
  for (let node: DOMElement | undefined = box; node; node = node.parentNode) {
    column += node.yogaNode?.getComputedLeft() ?? 0;
    row += node.yogaNode?.getComputedTop() ?? 0;
  }
  return { column, row };
}
