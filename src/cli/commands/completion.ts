import { bashScript } from '../completion/bash.js';
import { fishScript } from '../completion/fish.js';
import { zshScript } from '../completion/zsh.js';
import type { Io } from '../io.js';
import { print } from '../output.js';
import type { CommandSpec } from '../arguments/spec.js';
import { STATUS } from '../status.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export async function completion(
  io: Io,
  [shell]: [keyof typeof SCRIPTS],
  commands: readonly CommandSpec[],
): Promise<number> {
  await print(io.stdout, [SCRIPTS[shell](commands)]);
  return STATUS.done;
}
