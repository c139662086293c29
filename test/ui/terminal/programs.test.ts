// The other programs that the browser runs, with mocks in their place.
import { spawn, spawnSync } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { copyToClipboard } from '../../../src/ui/terminal/clipboard.js';
import { discardDraft, editOutside } from '../../../src/ui/terminal/outside-editor.js';

vi.mock('node:child_process');

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
  vi.unstubAllEnvs();
});

function pretend(platform: string, env: Record<string, string>) {
  vi.spyOn(process, 'platform', 'get').mockReturnValue(platform as NodeJS.Platform);
  for (const name of [
    'DISPLAY',
    'WAYLAND_DISPLAY',
    'TMUX',
    'SSH_CONNECTION',
    'SSH_TTY',
    'WSL_DISTRO_NAME',
    'VISUAL',
  ])
    vi.stubEnv(name, env[name]);
}

it.each([
  ['darwin', {}, 'pbcopy', 'system'],
  ['darwin', { SSH_TTY: 'x' }, 'pbcopy', 'terminal'],
  ['win32', {}, 'Set-Clipboard', 'system'],
  ['linux', { WAYLAND_DISPLAY: 'x' }, 'wl-copy', 'system'],
  ['linux', { DISPLAY: 'x', TMUX: 'x' }, 'xsel', 'system'],
  ['linux', { DISPLAY: 'x', TMUX: 'x' }, 'tmux load-buffer -w', 'tmux'],
  ['linux', { TMUX: 'x' }, 'tmux load-buffer -$', 'tmux'],
  ['linux', { TMUX: 'x' }, 'xclip', 'terminal'],
])('on %s with %j, where only %s works, a copy goes to the %s', (platform, env, working, target) => {
  pretend(platform, env);
  const received: unknown[] = [];
  vi.mocked(spawnSync).mockImplementation(((program, words, { input }) => {
    const works = new RegExp(working).test([program, ...words].join(' '));
    if (works) received.push(input);
    return { status: works ? 0 : 1 };
  }) as never);
  vi.spyOn(process.stdout, 'write').mockImplementation((codes) => received.push(codes) > 0);
  expect(copyToClipboard('é')).toBe(target);
  expect(received).toEqual([target === 'terminal' ? '\x1b]52;c;w6k=\x07' : 'é']);
});

describe('the editor', () => {
  /** Runs an editor that changes nothing. */
  function run(platform: string, VISUAL: string, milliseconds: number, status = 0) {
    pretend(platform, { VISUAL });
    let time = 0;
    vi.mocked(spawn).mockImplementation((() => {
      const child = new EventEmitter();
      time += milliseconds;
      queueMicrotask(() => child.emit('exit', status));
      return child;
    }) as never);
    return editOutside({ text: '{}' }, 0, () => time);
  }

  it('is started by a shell on Windows, with the path kept out of the command', async () => {
    const draft = await run('win32', 'code --wait', 10);
    discardDraft(draft);
    expect(spawn).toHaveBeenCalledWith(
      'code --wait "%DRAVERSAL_DRAFT%"',
      expect.objectContaining({ shell: true, env: expect.objectContaining({ DRAVERSAL_DRAFT: draft.path }) }),
    );
    await expect(run('win32', 'missing', 10, 9009)).rejects.toThrow('could not be started');
  });

  it('gets a hint about --wait only if it returns at once', async () => {
    await expect(run('linux', 'code', 400)).rejects.toThrow(/"code" returned at once.*add --wait/);
    expect(existsSync(vi.mocked(spawn).mock.calls[0][1].at(-1)!)).toBe(false);
    const draft = await run('linux', 'vi', 3000);
    discardDraft(draft);
    expect(draft.text).toBe('{}');
  });
});
