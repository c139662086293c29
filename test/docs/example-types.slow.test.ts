// Type-checks every ```ts block of the pages, in one program.
import { beforeAll, describe, expect, test } from 'vitest';
import { compile } from '../compiler.js';
import { blocksOf, PAGES } from './examples.js';

describe('the compiler', () => {
  const wrong = { place: 'page', code: "\nconst n: number = 'one';\n" };
  const fileOf = ({ place }) => `example-${place.replace(/\W/g, '-')}.ts`;
  const errorsIn = (block) => compiled.errorsIn(fileOf(block)).map((error) => `${block.place}, ${error}`);
  let compiled;
  beforeAll(() => {
    const blocks = [...PAGES.flatMap(blocksOf), wrong];
    const texts = Object.fromEntries(blocks.map((block) => [fileOf(block), `${block.code}export {};`]));
    compiled = compile(Object.keys(texts), texts);
  });

  test.each(PAGES)('accepts the examples of %s', (page) => {
    expect(blocksOf(page).flatMap(errorsIn)).toEqual([]);
  });

  test('reports a type error with its line', () => {
    expect(errorsIn(wrong)).toEqual([expect.stringContaining('page, line 2')]);
  });
});
