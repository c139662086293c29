// A process for the tests to kill, signal and race. It says "ready" at the point that it is told to stop at.
import { readSync, writeSync } from 'node:fs';
import { parseValue } from '../../src/formats/json/editing/clip.js';
import { loadFile } from '../../src/storage/reading/load.js';
import { Journal } from '../../src/storage/recovery/journal.js';
import { encodedChunks, saveFile } from '../../src/storage/saving/save.js';

const [action, path, title, json = '{}'] = process.argv.slice(2);
const { stopAt, user, hasHandler } = JSON.parse(json);

/** Stands still, event loop and all, until standard input ends. */
function stop() {
  writeSync(1, 'ready\n');
  readSync(0, Buffer.alloc(1));
}

async function main() {
  if (user) {
    process.setgid(user);
    process.setuid(user);
  }
  if (hasHandler) process.on('SIGTERM', () => writeSync(1, 'handled\n'));
  const { file, document } = await loadFile(path);
  const value = parseValue(JSON.stringify(title));
  const edited = action === 'add' ? document.insert([], 0, value) : document.replace([0], value);
  if (action === 'print') {
    for (const chunk of await encodedChunks(file, edited)) process.stdout.write(chunk);
  } else if (action === 'record') {
    new Journal(file, document, console.error).record(edited, [0]);
    stop();
  } else {
    if (action === 'add') stop();
    let stopped = false;
    const onProgress = (done: number, total: number) => {
      if (stopped || !(done / total >= stopAt)) return;
      stopped = true;
      stop();
    };
    await saveFile(file, edited, { onProgress });
  }
}

main().catch((error) => {
  console.error(`${error.name}: ${error.message}`);
  process.exitCode = 2;
});
