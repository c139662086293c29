import { describe, expect, it } from 'vitest';
import { parseYaml } from '../../../src/formats/yaml/format.js';
import { drawn } from '../screen.js';
import { stateAfter } from '../states.js';

const pane = (text: string, rows = 24) =>
  drawn(stateAfter('j', { document: parseYaml(text), rows }))
    .slice(1, -2)
    .map((row) => row.split('│ ')[1]?.trimEnd())
    .filter(Boolean);

describe('the comments in the fields pane', () => {
  it("are the item's and its fields', not its children's", () => {
    const text = '# above\n- title: a # short\n  url: !ENV U\n  children:\n    # child\n    - title: b\n';
    expect(pane(text)).toEqual(['title  "a"', 'url    "U"', '# above', 'title: # short', 'url: !ENV']);
  });

  it('are cut with a sign, and cannot steer the terminal', () => {
    const text = `${'# \x1b[2J\n'.repeat(20)}- title: a\n`;
    expect(pane(text, 7)).toEqual(['title  "a"', '# \\u001b[2J', '# \\u001b[2J', '…']);
  });
});
