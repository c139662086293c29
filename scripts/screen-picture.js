// Draws the cells of a terminal's screen as an SVG window that needs no particular font.
const CELL = { width: 9, height: 20, baseline: 15, fontSize: 15 };
const PADDING = 12;
const TITLE_HEIGHT = 34;
const FONTS = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', 'Liberation Mono', monospace";

/** Box lines are drawn and not typeset, since few fonts make them meet. Each is the edges that it reaches. */
const BOX_ARMS = { '│': 'ud', '┃': 'ud', '─': 'lr', '├': 'udr', '└': 'ur' };

const escaped = (text) => text.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);

function inkOf({ colour, faint }, theme) {
  return colour === undefined ? theme[faint ? 'faint' : 'foreground'] : theme.palette[colour % 8];
}

/** Neighbouring cells that `keyOf` gives the same key, joined. Cells with no key are left out. */
function runs(cells, keyOf) {
  const found = [];
  for (const cell of cells) {
    const [key, last] = [keyOf(cell), found.at(-1)];
    if (!key) continue;
    if (last?.key !== key || last.column + last.columns !== cell.column) found.push({ ...cell, key });
    else Object.assign(last, { text: last.text + cell.text, columns: last.columns + cell.columns });
  }
  return found;
}

function rowShapes(cells, top, theme) {
  const band = (y, height) => (run) =>
    `<rect x="${run.column * CELL.width}" y="${top + y}" width="${run.columns * CELL.width}" height="${height}" fill="${run.key}"/>`;
  const textInk = (cell) => (cell.inverse ? theme.background : inkOf(cell, theme));
  const isType = ({ text }) => text !== ' ' && !BOX_ARMS[text];
  // Each word is pinned to its cells, so a font of another width cannot shift the columns.
  const words = runs(cells, (cell) => isType(cell) && `${textInk(cell)} ${cell.bold} ${cell.columns}`).map(
    (run) =>
      `<text x="${run.column * CELL.width}" y="${top + CELL.baseline}" textLength="${run.columns * CELL.width}" fill="${textInk(run)}"${run.bold ? ' font-weight="bold"' : ''}>${escaped(run.text)}</text>`,
  );
  const [x, y] = [CELL.width / 2, CELL.height / 2];
  const arms = { u: `v${-y}`, d: `v${y}`, l: `h${-x}`, r: `h${x}` };
  const lines = cells
    .filter(({ text }) => BOX_ARMS[text])
    .map((cell) => {
      const middle = `M${cell.column * CELL.width + x} ${top + y}`;
      const path = [...BOX_ARMS[cell.text]].map((arm) => middle + arms[arm]).join('');
      return `<path d="${path}" stroke="${inkOf(cell, theme)}"${cell.text === '┃' ? ' stroke-width="3"' : ''}/>`;
    });
  return [
    ...runs(cells, (cell) => cell.inverse && inkOf(cell, theme)).map(band(0, CELL.height)),
    ...runs(cells, (cell) => cell.underline && textInk(cell)).map(band(CELL.baseline + 2, 1)),
    ...lines,
    ...words,
  ].join('');
}

/** `rows` are a `PseudoTerminal`'s cells. A theme has `background`, `foreground`, `faint` and a `palette` of 8. */
export function screenPicture(rows, title, theme) {
  const { column, columns } = rows[0].at(-1);
  const width = (column + columns) * CELL.width + 2 * PADDING;
  const height = TITLE_HEIGHT + rows.length * CELL.height + 2 * PADDING;
  const buttons = [1, 3, 2].map(
    (colour, place) => `<circle cx="${22 + 20 * place}" cy="18" r="6" fill="${theme.palette[colour]}"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img" font-family="${FONTS}" font-size="${CELL.fontSize}">
<title>${escaped(title)}</title>
<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="10" fill="${theme.background}" stroke="${theme.faint}" stroke-opacity="0.4"/>
<path d="M1 ${TITLE_HEIGHT + 0.5}h${width - 2}" stroke="${theme.faint}" stroke-opacity="0.3"/>
${buttons.join('')}
<text x="${width / 2}" y="22" text-anchor="middle" font-size="13" fill="${theme.faint}">${escaped(title)}</text>
<g transform="translate(${PADDING} ${TITLE_HEIGHT + PADDING})" shape-rendering="crispEdges">
${rows.map((cells, row) => rowShapes(cells, row * CELL.height, theme)).join('\n')}
</g>
</svg>
`;
}
