// Loaded into the browser by the benchmark. On a signal it writes the size of the live heap to a file.
const { renameSync, writeFileSync } = process.getBuiltinModule('node:fs');

process.on('SIGUSR2', () => {
  globalThis.gc();
  const path = process.env.HEAP_REPORT;
  writeFileSync(`${path}.new`, String(process.memoryUsage().heapUsed));
  renameSync(`${path}.new`, path);
});
