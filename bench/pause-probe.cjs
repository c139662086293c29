// Loaded into the browser with --require. It notes each time that the event loop was held up, when no key could be read.
const { appendFileSync } = process.getBuiltinModule('node:fs');

const TICK_MS = 5;
const WORTH_NOTING_MS = 20;

const note = (length) =>
  appendFileSync(process.env.PAUSE_REPORT, `${JSON.stringify({ end: Date.now(), length })}\n`);

let last = performance.now();
note(0);
setInterval(() => {
  const length = performance.now() - last;
  if (length > WORTH_NOTING_MS) note(length);
  last = performance.now();
}, TICK_MS).unref();
