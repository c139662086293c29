// `:layout`, which takes the layout options of the command line.
import { hiddenPartsOfLayout } from '../../outline/detection/hidden.js';
import { type Layout, layoutArguments, parseLayoutArguments } from '../../outline/layout.js';
import { detectOutline } from '../../outline/open.js';
import { Refusal } from '../../text/refusal.js';
import { inform, type State } from '../state.js';
import { withOtherLayout } from './views.js';

/** One word, of which any part may be in single or double quotes. */
const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|[^\s'"])+|['"]/gs;
const QUOTED = /'([^']*)'|"((?:[^"\\]|\\.)*)"/gs;

/** Splits a line as a shell would, so that options can be copied from there. A backslash outside quotes stays. */
function wordsOf(line: string): string[] {
  return (line.match(WORD) ?? []).map((word) => {
    if (word === "'" || word === '"') throw new Refusal(`a ${word} is not closed`);
    return word.replace(
      QUOTED,
      (_, single?: string, double?: string) => single ?? double!.replace(/\\(["\\])/g, '$1'),
    );
  });
}

function lineFor(layout: Layout): string {
  const quote = (word: string): string =>
    /^[^\s'"]+$/.test(word) ? word : `"${word.replace(/["\\]/g, '\\$&')}"`;
  return layoutArguments(layout).map(quote).join(' ');
}

/** Shows the document, with its edits, in the layout that some options give. With none it is detected anew. */
export function changeLayout(state: State, line: string): State {
  const { document, name, layout } = state.outline;
  // The layout's settings that are no parts of it stay as they are.
  const outline = detectOutline(document, name, { ...layout, ...parseLayoutArguments(wordsOf(line)) });
  return inform(withOtherLayout(state, outline), `Layout: ${lineFor(outline.layout)}`);
}

/** The options for Tab to offer: those that show what is now hidden, and then the present ones. */
export function layoutCompletions({ outline }: State): string[] {
  return [...hiddenPartsOfLayout(outline).map(({ layout }) => layout), outline.layout].map(lineFor);
}
