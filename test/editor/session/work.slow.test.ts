// Work that takes time: searches, replacements, and the programs that the terminal is lent to.
import { describe, expect, it, vi } from 'vitest';
import { request } from '../../../src/editor/commands/files.js';
import { Refusal } from '../../../src/text/refusal.js';
import { put } from '../../storage/sandbox.js';
import { jsonOf } from '../harness.js';
import { browse, useSessions } from './running.js';

useSessions();

/** Each look at the clock takes 5 ms, so that a slice of work is an item or two. */
async function slowly(length = 100) {
  const app = await browse(`R(${Array.from({ length }, (_, index) => `n${index}`).join(' ')})`);
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += 5));
  return app;
}

/** A regular expression is tried on every item, and this one hits only near the end. */
const FAR = '/<tab><tab>9[78]<enter>';

describe('while a search runs', () => {
  it('a move is answered at once, and the hit no longer takes the cursor', async () => {
    const app = (await slowly()).press(FAR).press('j');
    expect([app.label, app.state.search!.run.done]).toEqual(['n0', false]);
    await app.session.idle();
    expect([app.label, app.state.search!.run.hits.count]).toEqual(['n0', 2]);
    expect((await app.type('n')).label).toBe('n97');
  });

  it.each([
    ['d', { label: 'n98', notice: expect.stringContaining('Cut "n97"') }],
    ['n', { label: 'n98' }],
    ['N', { label: 'n98' }],
    ['f', { view: 'R(n97* n98)' }],
    ['z', { view: 'n97*' }],
    ['i', { label: 'n97', mode: 'fields' }],
    ['y', { notice: 'Copied "n97" to the clipboard' }],
    ['Y', { notice: 'Copied the address 97 to the clipboard' }],
  ])('%s waits for the hit', async (key, outcome) => {
    expect(await (await slowly()).press(FAR).type(key)).toMatchObject(outcome);
  });

  it('a move that came in the same read waits too', async () => {
    expect((await (await slowly()).type(`${FAR}k`)).label).toBe('n96');
  });

  it.each(['<escape>', '<ctrl-c>'])('%s stops it, and drops the keys that waited', async (key) => {
    const app = await (await slowly()).press(`j${FAR}d`).type(key);
    expect(app).toMatchObject({ label: 'n0', notice: 'Search stopped', hasQuit: false, text: app.onDisk });
    expect(app.state.search).toBeUndefined();
  });

  it('more typing replaces it, and its count is drawn as it grows', async () => {
    const app = await slowly();
    const counts = new Set<number | undefined>();
    app.host.draw.mockImplementation(() => void counts.add(app.state.search?.run.hits.count));
    await app.press('/x').type('<backspace>n');
    expect([app.label, counts.has(100), counts.size > 3]).toEqual(['n0', true, true]);
  });
});

describe('a regular expression that never ends', () => {
  it.each([
    ['a search', '/<tab><tab>(a+)+$<enter>d'],
    ['a condition', '/<shift-tab>title~(a+)+$<enter>d'],
    ['a replacement', ':replace /(a+)+$|B/x/<enter>'],
  ])('is stopped in %s, with the edits intact', async (_, keys) => {
    const label = `${'a'.repeat(60)}!`;
    const app = await (await browse(`R(A B ${label})`)).type(`jd${keys}`);
    expect(app.error).toContain('took too long');
    expect((await app.type('s')).onDisk).toBe(jsonOf(`R(B ${label})`));
    expect((await app.type('/<tab><tab>a+!<enter>')).label).toBe(label);
  });
});

describe('a long edit', () => {
  it('holds the keys back until it is done', async () => {
    const app = await (await slowly()).type(':replace n m<enter>Gd');
    expect(app.notice).toContain('Cut "m99"');
  });

  it.each([
    [':replace n m', 'Replacing'],
    [':sort!', 'Sorting'],
  ])('%s shows its progress, and can be cancelled with nothing changed', async (command, label) => {
    const app = await slowly(1000);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    try {
      app.press(`${command}<enter>Gd`);
      await new Promise(setImmediate);
      vi.advanceTimersToNextTimer();
    } finally {
      vi.useRealTimers();
    }
    expect(app.state.progress).toMatchObject({ label, cancellable: true });
    await app.type('<escape>');
    expect(app).toMatchObject({ text: app.onDisk, notice: `${label} was cancelled; nothing changed` });
    expect(app.state.progress).toBeUndefined();
  });
});

it('sorts a long list in steps', async () => {
  const app = await browse(`R(${Array.from({ length: 3000 }, (_, index) => index).join(' ')})`);
  await app.type(':sort!<enter>');
  expect(app.notice).toBe('Sorted 3,000 children by label, descending');
  expect(app.rows.slice(0, 3)).toEqual(['R*', '2999', '2998']);
});

describe('E', () => {
  it('keeps a text that does not parse, and removes its file once it is taken in', async () => {
    const app = await browse('R(A)');
    const [broken, mended] = ['{"title": "B"', jsonOf('B')].map((text) => ({ text, path: 'draft.json' }));
    app.host.editOutside.mockResolvedValueOnce(broken).mockResolvedValueOnce(mended);
    expect((await app.type('jE')).error).toContain('kept in draft.json');
    expect(app.host.discardDraft).not.toHaveBeenCalled();
    expect((await app.type('Es')).onDisk).toBe(jsonOf('R(B)'));
    expect(app.host.editOutside.mock.calls).toMatchObject([[{ text: jsonOf('A') }], [broken]]);
    expect(app.host.discardDraft.mock.calls).toEqual([[mended]]);
  });

  it('passes on why the editor did not run', async () => {
    const app = await browse('R(A)');
    app.host.editOutside.mockRejectedValue(new Refusal('no editor'));
    expect(await app.type('Ej')).toMatchObject({ error: 'no editor', view: 'R(A*)' });
  });

  it('takes in no change from outside while the editor is open', async () => {
    const app = await browse('R(A)');
    app.host.editOutside.mockImplementation(async () => {
      put(jsonOf('R(Theirs)'));
      app.session.checkDisk();
      return { text: jsonOf('B'), path: 'draft.json' };
    });
    await (await app.type('jE')).look();
    expect(app).toMatchObject({ view: 'R(B*)', error: expect.stringContaining('changed on disk') });
  });
});

describe('the host', () => {
  it('is asked to copy and to redraw', async () => {
    const { host } = await (await browse('R(A)')).type('jY<ctrl-l>');
    expect([host.copy.mock.calls, host.redraw.mock.calls]).toEqual([[['0']], [[]]]);
  });

  it('suspends only once a save is through', async () => {
    const app = await browse('R(A B)');
    const seen: string[] = [];
    app.host.suspend.mockImplementation(async () => void seen.push(app.onDisk));
    app.press('jds').session.update(request({ kind: 'suspend' }));
    await app.type('d');
    expect([seen, app.view]).toEqual([[jsonOf('R(B)')], 'R*']);
  });

  it.each([
    ['system', 'Copied "A" to the clipboard'],
    ['tmux', `Copied "A" to tmux's buffer`],
    ['terminal', 'Asked the terminal to copy "A"'],
  ] as const)('decides what is claimed of a copy to the %s', async (target, notice) => {
    const app = await browse('R(A)');
    app.host.copy.mockReturnValue(target);
    expect((await app.type('jy')).notice).toBe(notice);
  });

  it('times keys as they arrive, not as they run', async () => {
    const app = await (await browse('R(A B C D)')).type('je!<enter>');
    expect((await app.press('s').press('dd').type('d')).view).toBe('R(C* D)');
  });
});
