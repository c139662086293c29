// The one file of the bundle that Node loads itself.
import { bundleLoader } from './bundle-loader.js';
import type * as command from './main.js';

export const { main } = bundleLoader(__dirname, require)('./command.js') as typeof command;
