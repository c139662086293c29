#!/usr/bin/env node
// CommonJS, like the bundle: Node then starts without its ES module loader.
require('../dist/command/main.cjs').main(process.argv.slice(2));
