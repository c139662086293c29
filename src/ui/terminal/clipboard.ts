// Puts text on a clipboard, by the surest way that there is.
import { spawnSync } from 'node:child_process';
import type { CopyTarget } from '../../editor/session/host.js';

/** A program that reads the text from its standard input. */
interface Copier {
  readonly command: readonly [string, ...string[]];
  readonly target: CopyTarget;
}

/** A program that takes longer, as for a display that does not answer, is given up on. */
const TIME_LIMIT_MS = 3000;

/** Windows' own `clip` would read the text in the console's code page. */
const POWERSHELL_COPY = 'Set-Clipboard ([IO.StreamReader]::new([Console]::OpenStandardInput()).ReadToEnd())';

/** The programs that may work here, best first. */
function copiers(): Copier[] {
  const { env, platform } = process;
  // Over SSH, this machine's own clipboard is not the user's. A forwarded display is.
  const isLocal = !env.SSH_CONNECTION && !env.SSH_TTY;
  const isWindows = platform === 'win32' || env.WSL_DISTRO_NAME;
  const all: [isAvailable: unknown, CopyTarget, ...Copier['command']][] = [
    [isLocal && platform === 'darwin', 'system', 'env', 'LC_ALL=en_US.UTF-8', 'pbcopy'],
    [env.WAYLAND_DISPLAY, 'system', 'wl-copy', '--type', 'text/plain'],
    [env.DISPLAY, 'system', 'xclip', '-selection', 'clipboard'],
    [env.DISPLAY, 'system', 'xsel', '--clipboard', '--input'],
    [isLocal && isWindows, 'system', 'powershell.exe', '-NoProfile', '-Command', POWERSHELL_COPY],
    // With -w, which came in version 3.2, tmux also offers the text to the terminal that it runs in.
    [env.TMUX, 'tmux', 'tmux', 'load-buffer', '-w', '-'],
    [env.TMUX, 'tmux', 'tmux', 'load-buffer', '-'],
  ];
  return all.filter(([isAvailable]) => isAvailable).map(([, target, ...command]) => ({ command, target }));
}

function succeeds({ command: [program, ...words] }: Copier, input: string): boolean {
  // xclip and its like stay behind to serve the text. So they get no output pipe, which would be waited
  // for, and a process group of their own, which Ctrl-Z does not stop.
  const apart = { detached: process.platform !== 'win32' };
  const { status, error } = spawnSync(program, words, {
    ...apart,
    input,
    stdio: ['pipe', 'ignore', 'ignore'],
    timeout: TIME_LIMIT_MS,
    killSignal: 'SIGKILL',
  });
  return status === 0 && !error;
}

/** Waits for the copy, so that quitting straight after it loses nothing. Says where the text went. */
export function copyToClipboard(text: string, screen: NodeJS.WritableStream = process.stdout): CopyTarget {
  // tmux makes no buffer of an empty text, yet reports success.
  const copier = copiers().find((each) => (text !== '' || each.target !== 'tmux') && succeeds(each, text));
  if (copier) return copier.target;
  // OSC 52 asks the terminal itself, which also works over SSH, but may be ignored without a word.
  screen.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  return 'terminal';
}
