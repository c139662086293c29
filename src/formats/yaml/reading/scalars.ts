// What the text of a scalar means, by the core schema of YAML 1.2.
import { CHOMPING_MODE, EVENT_ID, getScalarValue, type ScalarEvent } from 'js-yaml';
import { isBlockScalar, Style } from '../node.js';

const NULL = /^(|~|null|Null|NULL)$/;
const BOOLEAN = /^(true|True|TRUE|false|False|FALSE)$/;
const NUMBER =
  /^(0o[0-7]+|0x[\da-fA-F]+|[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;

export type ScalarKind = 'null' | 'boolean' | 'number' | 'string';

/** Whether a plain scalar that starts with this byte can be anything but a string. */
export function mayBeTyped(byte: number): boolean {
  return byte <= 0x39 || 'nNtTfF~'.includes(String.fromCharCode(byte));
}

export function plainKind(text: string): ScalarKind {
  if (NULL.test(text)) return 'null';
  if (BOOLEAN.test(text)) return 'boolean';
  return NUMBER.test(text) ? 'number' : 'string';
}

/** A null, a boolean or a number as JSON spells it. No digit is lost. */
export function jsonSpelling(kind: ScalarKind, text: string): string {
  if (kind !== 'number') return kind === 'null' ? 'null' : text.toLowerCase();
  if (/^0[ox]/.test(text)) return BigInt(text).toString();
  if (/nan/i.test(text)) return 'NaN';
  return text
    .replace(/^\+/, '')
    .replace(/\.inf/i, 'Infinity')
    .replace(/^(-?)0*(?=\d)/, '$1')
    .replace(/^(-?)\./, (_, sign: string) => `${sign}0.`)
    .replace(/\.(?!\d)/, '.0');
}

/** The indicators after the `|` or `>` of a block scalar. */
export function blockIndicators(text: string): string {
  return /^[|>]([-+\d]*)/.exec(text)![1]!;
}

/** The string that a scalar's text stands for. `column` is that of a block scalar's lines. */
export function decodeScalar(text: string, style: Style, column: number): string {
  let chomping: ScalarEvent['chomping'] = CHOMPING_MODE.CLIP;
  if (isBlockScalar(style)) {
    const indicators = blockIndicators(text);
    if (indicators.includes('+')) chomping = CHOMPING_MODE.KEEP;
    if (indicators.includes('-')) chomping = CHOMPING_MODE.STRIP;
    text = `${text}\n`.replace(/^[^\r\n]*(\r\n?|\n)/, '');
  } else {
    if (style !== Style.Plain) text = text.slice(1, -1);
    if (!/[\r\n'\\]/.test(text)) return text;
  }
  return getScalarValue(text, {
    anchorStart: -1,
    anchorEnd: -1,
    tagStart: -1,
    tagEnd: -1,
    type: EVENT_ID.SCALAR,
    valueStart: 0,
    valueEnd: text.length,
    style: style as ScalarEvent['style'],
    chomping,
    indent: column,
    fast: false,
  });
}
