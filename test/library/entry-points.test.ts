import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const ENTRIES = Object.values(JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8')).exports)
  .filter((target) => target.default)
  .map((target) => target.default.replace(/^\.\/dist\/modules(.*)\.js$/, 'src$1.ts'));
const program = ts.createProgram(
  ENTRIES.map((entry) => ROOT + entry),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);

test.each(ENTRIES.filter((entry) => entry.startsWith('src/library/')))(
  '%s imports no node: module, and no package but the one that the build copies in',
  async (entry) => {
    const { metafile } = await build({
      absWorkingDir: ROOT,
      entryPoints: [entry],
      bundle: true,
      packages: 'external',
      platform: 'node',
      metafile: true,
      write: false,
    });
    const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
    expect(imports.length).toBeGreaterThan(0);
    expect(imports.filter(({ external }) => external).map(({ path }) => path)).toEqual([
      'damerau-levenshtein',
    ]);
  },
);

describe.each(ENTRIES)('%s', (entry) => {
  test('has a doc comment on every export, and on the public members of its classes', () => {
    const checker = program.getTypeChecker();
    const exported = checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ROOT + entry)))
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
    const isPublic = ({ name, valueDeclaration }) =>
      !/^(__)?#/.test(name) &&
      !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
    const members = exported
      .filter((symbol) => symbol.flags & ts.SymbolFlags.Class)
      .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic))
      .filter(
        ({ valueDeclaration }) =>
          !(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Override),
      );
    const bare = [...exported, ...members].filter(
      (symbol) => symbol.getDocumentationComment(checker).length === 0,
    );
    expect(exported.length).toBeGreaterThan(0);
    expect(bare.map(({ name }) => name)).toEqual([]);
  });
});
