import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

test('the example of a project plan runs, and needs none of the modules of Node', async () => {
  // On the neutral platform, an import of a `node:` module fails the build.
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['examples/plan-shapes.js'],
    alias: {
      draversal: './src/library/index.ts',
      'draversal/factory': './src/library/factory/index.ts',
      'draversal/match': './src/library/match/index.ts',
      'draversal/sections': './src/library/sections/index.ts',
    },
    bundle: true,
    platform: 'neutral',
    mainFields: ['main'],
    write: false,
  });
  const output = execFileSync(process.execPath, ['--input-type=module'], {
    input: outputFiles[0].text,
    encoding: 'utf8',
  });

  expect(output).toBe(`Greenhouse
  Survey
    Measure the plot {"owner": "Mei", "hours": 1, "due": "2031-03-28", "tags": ["permit"]}
    Test the soil {"owner": "Mei", "hours": 13, "due": "2031-03-07", "tags": ["indoor"]}
  Build
    Pour the base {"owner": "Ines", "hours": 4, "due": "2031-03-17", "tags": ["outdoor"]}
    Raise the frame {"owner": "Mei", "hours": 14, "due": "2031-03-04", "tags": ["permit"]}
    Fit the glass {"owner": "Mei", "hours": 2, "due": "2031-03-17", "tags": ["outdoor"]}

Hours
  Survey: 1 + 13 = 14
  Build: 4 + 14 + 2 = 20

Builders
  Pour the base: Kofi
  Raise the frame: Mei
  Fit the glass: Mei

Short outdoor tasks
  1.0 Pour the base
  1.2 Fit the glass

As planned: every task fits the shape
After an edit: at [1, 2], field "hours": expected isInt({ ge: 1, le: 16 }), got 40
A plan of 500 tasks: every task fits the shape
`);
});
