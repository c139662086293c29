// The one file of the bundle that bin/draversal.js loads. It chooses how the others are loaded.
import { bundleLoader } from './bundle-loader.js';
import type * as command from '../main.js';

export const { main } = bundleLoader(__dirname, require)('./command.cjs') as typeof command;
