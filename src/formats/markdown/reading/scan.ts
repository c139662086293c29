// Finds the items of a text. @lezer/markdown tells the blocks apart, and an extension of ours watches it do so.
// Its syntax tree takes fifty times the text's size, so we never read that, and drop it as we go.
import {
  type BlockContext,
  type LeafBlock,
  type LeafBlockParser,
  type Line,
  parser as commonMark,
} from '@lezer/markdown';
import { ParseFault } from '../../../document/parse-fault.js';
import { finished, type Steps } from '../../../document/steps.js';
import { grouped } from '../../../text/printable.js';
import { frontMatterOf, frontMatterText } from '../syntax/front-matter.js';
import { LIST_ITEM, ROOT, TABLE_RULE } from '../syntax/head.js';
import { contentEnd, hasBlankLine, linesOf } from '../syntax/lines.js';
import { namesIn } from '../syntax/link.js';
import { Structure } from './structure.js';

/** The most lists and quotes that may lie within each other. */
export const DEEPEST_NESTING = 1000;

/** After so many characters the parser is started afresh, which frees its tree. */
const PASS_LENGTH = 8192;

/** The bullets that Logseq indents by a tab under a heading. To CommonMark they are code. */
const TABBED_LIST = 'TabbedList';
const TABBED_BULLET = /^\t-(?:[ \t]|$)/;
const TAB_COLUMNS = 4;

/** A list item, a quote or a tabbed list that the parser is inside. */
interface Container {
  /** The parser's depth within it. */
  readonly depth: number;
  /** The column at which its content starts, and how far that is from the content around it. */
  readonly column: number;
  readonly width: number;
  readonly lineStart: number;
  /** Its slot, if it is an item. A list item in a quote, or on the first line of another, is only text. */
  readonly slot: number | undefined;
  readonly isQuoted: boolean;
}

/** Where the next pass starts: a line, and the names of the blocks that are open there. */
interface Resumption {
  readonly from: number;
  readonly blocks: readonly string[];
  readonly column: number;
}

export interface ScanOptions {
  /** Where the Markdown starts, after a byte-order mark. */
  readonly start?: number;
  /** Whether definitions that end the text, and serve earlier sections, are left out of the last one. */
  readonly hasFoot?: boolean;
}

class Watcher implements LeafBlockParser {
  readonly structure = new Structure();
  /** Set once the current pass is over. */
  next: Resumption | undefined;
  private pass: Resumption = { from: 0, blocks: [], column: 0 };
  private isResuming = false;
  private readonly containers: Container[] = [];
  /** The slots of the root and of the headings that are open. */
  private readonly sections: number[] = [];
  private lineStart = -1;
  /** Where the last heading ends, while a tabbed list may still follow it. */
  private headingEnd: number | undefined;
  /** Where the definitions start, if nothing else has followed them yet. */
  private footStart: number | undefined;
  /** Of the paragraph that is being read: how many lines it has had, and what it is known to be. */
  private paragraph = { lines: 0, isTable: false, headingEnd: undefined as number | undefined };

  constructor(
    private readonly text: string,
    private readonly start: number,
  ) {
    this.sections.push(this.structure.open(start, ROOT));
  }

  begin(pass: Resumption): void {
    [this.pass, this.next, this.isResuming] = [pass, undefined, pass.blocks.length > 0];
  }

  /** Called before each block starts. It gives what Lezer expects of a block parser. */
  beforeBlock(context: BlockContext, line: Line): boolean | null {
    if (this.isResuming) return this.resume(context, line);
    if (context.lineStart === this.lineStart) {
      this.enterContainer(context, line);
    } else {
      this.leaveContainers(context.depth, context.lineStart);
      if (context.lineStart - this.pass.from > PASS_LENGTH) return this.pause(context, line);
      this.lineStart = context.lineStart;
    }
    const { headingEnd } = this;
    const isTop = context.depth === 1;
    const isText = line.indent < line.baseIndent + TAB_COLUMNS;
    this.headingEnd = undefined;
    this.paragraph = { lines: 1, isTable: false, headingEnd: isTop ? headingEnd : undefined };
    if (isTop && headingEnd !== undefined && TABBED_BULLET.test(line.text)) {
      context.startComposite(TABBED_LIST, 0);
      line.moveBaseColumn(TAB_COLUMNS);
      return null;
    }
    const sign = isText ? line.text[line.pos] : undefined;
    const hashes = isTop && sign === '#' && /^ *(#{1,6})(?:[ \t]|$)/.exec(line.text);
    if (hashes) this.openHeading(this.lineStart, this.lineStart + line.text.length, hashes[1]!.length);
    if (sign === '[' && /^\[[^[\]]+\]:/.test(line.text.slice(line.pos))) this.noteDefinition(isTop, line);
    else this.footStart = undefined;
    return false;
  }

  /** Called for each further line of a paragraph. `true` ends the paragraph before that line. */
  nextLine(context: BlockContext, line: Line, leaf: LeafBlock): boolean {
    if (context.depth > 1) return false;
    const { paragraph } = this;
    const { headingEnd } = paragraph;
    if (headingEnd !== undefined && TABBED_BULLET.test(line.text)) {
      // A heading's own lines, such as its properties, may stand between it and its tabbed list.
      if (hasBlankLine(this.text.slice(headingEnd, leaf.start))) return false;
      this.headingEnd = headingEnd;
      return true;
    }
    if (++paragraph.lines === 2) paragraph.isTable = leaf.content.includes('|') && TABLE_RULE.test(line.text);
    const underline = !paragraph.isTable && /^ {0,3}(?:(=+)|-+)[ \t]*$/.exec(line.text);
    if (underline)
      this.openHeading(this.lineStart, context.lineStart + line.text.length, underline[1] ? 1 : 2);
    return false;
  }

  /** Takes the paragraph from the parser, which would otherwise read its inline markup. */
  finish(): boolean {
    return true;
  }

  /** Closes all that is still open. */
  end(hasFoot: boolean): Structure {
    const end = hasFoot && this.endsInSharedDefinitions() ? this.footStart! : this.text.length;
    this.leaveContainers(0, end);
    this.closeSections(ROOT, end);
    return this.structure;
  }

  /** Whether the text ends with definitions that serve more than its last section. */
  private endsInSharedDefinitions(): boolean {
    const { text, structure, sections, footStart } = this;
    // The last section is the outermost open one that is not the first thing in its parent.
    const last = sections.find((slot, depth) => depth > 0 && slot > sections[depth - 1]! + 1);
    if (footStart === undefined || last === undefined) return false;
    const { used } = namesIn(text.slice(0, structure.start(last)));
    return [...namesIn(text.slice(footStart)).defined].some((name) => used.has(name));
  }

  private pause(context: BlockContext, line: Line): true {
    const blocks = Array.from(
      { length: context.depth - 1 },
      (_, index) => context.parentType(index + 1).name,
    );
    this.next = { from: context.lineStart, blocks, column: line.baseIndent };
    return true;
  }

  private resume(context: BlockContext, line: Line): null {
    this.isResuming = false;
    const widths = new Map(this.containers.map(({ depth, width }) => [depth, width]));
    for (const name of this.pass.blocks) context.startComposite(name, 0, widths.get(context.depth + 1));
    line.moveBaseColumn(this.pass.column);
    return null;
  }

  /** The parser has just opened a container on the current line. */
  private enterContainer(context: BlockContext, line: Line): void {
    const { containers, lineStart } = this;
    if (containers.length === DEEPEST_NESTING) {
      const number = linesOf(this.text.slice(0, lineStart)).length;
      const limit = grouped(DEEPEST_NESTING);
      throw new ParseFault(
        `line ${grouped(number)}: lists and quotes nest more than ${limit} deep`,
        lineStart,
      );
    }
    const outer = containers.at(-1);
    const { name } = context.parentType();
    const isQuoted = name === 'Blockquote' || outer?.isQuoted === true;
    // A tabbed list, whose depth is 2, has no marker of its own.
    const followsMarker = outer?.lineStart === lineStart && outer.depth > 2;
    const isItem = name === 'ListItem' && !isQuoted && !followsMarker;
    containers.push({
      depth: context.depth,
      column: line.baseIndent,
      width: line.baseIndent - (outer?.column ?? 0),
      lineStart,
      slot: isItem ? this.structure.open(lineStart, LIST_ITEM) : undefined,
      isQuoted,
    });
  }

  private leaveContainers(depth: number, before: number): void {
    while (this.containers.length > 0 && this.containers.at(-1)!.depth > depth) {
      const { slot } = this.containers.pop()!;
      if (slot !== undefined) this.structure.close(slot, contentEnd(this.text, this.start, before));
    }
  }

  private closeSections(level: number, before: number): void {
    const { structure, sections } = this;
    while (sections.length > 0 && structure.level(sections.at(-1)!) >= level)
      structure.close(sections.pop()!, contentEnd(this.text, this.start, before));
  }

  private openHeading(start: number, end: number, level: number): void {
    this.closeSections(level, start);
    this.sections.push(this.structure.open(start, level));
    [this.headingEnd, this.footStart] = [end, undefined];
  }

  private noteDefinition(isTop: boolean, line: Line): void {
    const { text, lineStart } = this;
    this.structure.definitions.push(lineStart + line.pos);
    if (!isTop || line.pos > 0) this.footStart = undefined;
    else if (hasBlankLine(text.slice(contentEnd(text, 0, lineStart), lineStart)))
      this.footStart ??= lineStart;
  }
}

/** The watcher of the pass that is running. A pass runs without a break, so there is only ever one. */
let watcher: Watcher | undefined;

const parser = commonMark.configure({
  remove: ['Escape', 'Entity', 'InlineCode', 'HTMLTag', 'Emphasis', 'HardBreak', 'Link', 'Image', 'LinkEnd'],
  defineNodes: [
    {
      name: TABBED_LIST,
      block: true,
      composite(_, line) {
        if (line.next >= 0 && line.text[0] !== '\t') return false;
        line.moveBaseColumn(TAB_COLUMNS);
        return true;
      },
    },
  ],
  parseBlock: [
    {
      name: 'WatchBlocks',
      before: 'LinkReference',
      parse: (context, line) => watcher!.beforeBlock(context, line),
    },
    { name: 'WatchParagraphs', before: 'SetextHeading', leaf: () => watcher! },
  ],
});

/** Offsets are indexes into `text`. Read bytes as Latin-1 to get byte offsets: only ASCII makes structure. */
export function* scanInSteps(
  text: string,
  { start = 0, hasFoot = false }: ScanOptions = {},
): Steps<Structure> {
  const own = new Watcher(text, start);
  // The parser knows only LF. A space before it changes no block, and keeps the offsets.
  const input = text.includes('\r') ? text.replaceAll('\r\n', ' \n').replaceAll('\r', '\n') : text;
  const from = start + frontMatterText(frontMatterOf(text.slice(start))).length;
  for (let pass: Resumption | undefined = { from, blocks: [], column: 0 }; pass; pass = own.next) {
    yield pass.from / (text.length || 1);
    own.begin(pass);
    watcher = own;
    const parse = parser.startParse(input, [], [{ from: pass.from, to: input.length }]);
    while (!own.next && !parse.advance());
    watcher = undefined;
  }
  return own.end(hasFoot);
}

export function scan(text: string): Structure {
  return finished(scanInSteps(text));
}
