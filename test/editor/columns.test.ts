import { describe, expect, it } from 'vitest';
import { columnsText } from '../../src/outline/columns/column.js';
import { put } from '../storage/sandbox.js';
import { type Observed, open } from './harness.js';
import { reopen, useSessions } from './session/running.js';

const PLAN = '{"title":"r","children":[{"title":"a","done":true,"hours":2,"a,b":1},"plain"]}';
const plan = (keys: string) => open(PLAN).type(keys);
const columnsOf = ({ state }: Observed) => columnsText(state.columns);

describe(':columns', () => {
  it('sets the columns, and with no list takes them away', () => {
    const editor = plan(':columns done, sum(hours)<enter>');
    expect([columnsOf(editor), editor.notice]).toEqual(['done,sum(hours)', undefined]);
    editor.type(':columns<enter>');
    expect([columnsOf(editor), editor.notice]).toEqual(['', 'Took away the columns done,sum(hours)']);
    expect(editor.type(':columns<enter>').error).toContain('write :columns done,sum(hours)');
  });

  it.each([
    ['sum(huors)', 'no item has a field "huors"; did you mean "hours"?'],
    ['avg(hours)', 'no item has a field "avg(hours)"; the totals are sum, min, max, count'],
  ])('warns about %s, and shows it', (list, warning) => {
    const editor = plan(`:columns ${list}<enter>`);
    expect([columnsOf(editor), editor.error]).toEqual([list, warning]);
  });

  it.each([
    ['d', 'done'],
    ['done,h', 'done,hours'],
    ['done, sum(h', 'done, sum(hours)'],
    ['a', 'a\\,b'],
    ['a\\,b,count(d', 'a\\,b,count(done)'],
  ])('completes %j', (typed, completed) => {
    expect(plan(`:columns ${typed}<tab>`).prompt).toBe(`:columns ${completed}|`);
  });

  it('does not offer the children', () => {
    expect(plan(':columns chi<tab>').notice).toBe('No completions');
  });
});

describe('c in the fields pane', () => {
  it('adds a column, and takes it away without the totals of its field', () => {
    const editor = plan(':columns sum(hours)<enter>jijjckc');
    expect(columnsOf(editor)).toBe('sum(hours),hours,done');
    expect(columnsOf(editor.type('jc'))).toBe('sum(hours),done');
    expect(editor.state.undo).toBeUndefined();
  });

  it('refuses a plain value', () => {
    expect(plan('Gic').error).toContain('plain value');
  });
});

describe('in a session', () => {
  useSessions();

  it('answers keys while totals are under way, and draws them when they are ready', async () => {
    const children = Array.from({ length: 5000 }, (_, index) => ({ title: `n${index}`, n: 1 }));
    const running = await reopen(put(JSON.stringify({ title: 'all', children })));
    const frames: string[] = [];
    running.host.draw.mockImplementation(() => {
      const { table, outline } = running.state;
      const { cells, isPending } = table!.rowOf(outline.root.node, 100);
      frames.push(`${running.label} ${cells[0].text}${isPending ? '…' : ''}`);
    });
    await running.press(':columns sum(n)<enter>').type('j');
    await running.press('d').type('d');
    expect([...new Set(frames)]).toEqual(['all …', 'n0 …', 'n0 5000', 'n1 5000…', 'n2 5000…', 'n2 4998']);
  });
});
