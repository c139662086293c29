import { isAbsolute, join } from 'node:path';
import type { Io } from '../io.js';

export function homeFolder({ HOME, USERPROFILE }: Io['env']): string | undefined {
  return (process.platform === 'win32' ? USERPROFILE : HOME) || undefined;
}

/** Where the settings are, or would be. Only the environment decides, so one that is empty has no settings. */
export function settingsPath(env: Io['env']): string | undefined {
  const home = homeFolder(env);
  const usual = process.platform === 'win32' ? env.APPDATA : home && join(home, '.config');
  const folder = env.XDG_CONFIG_HOME && isAbsolute(env.XDG_CONFIG_HOME) ? env.XDG_CONFIG_HOME : usual;
  return folder ? join(folder, 'draversal', 'config.json') : undefined;
}
