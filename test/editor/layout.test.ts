import { describe, expect, it } from 'vitest';
import { open } from './harness.js';

const DISK = '{"name":"r","my dirs":[{"name":"A","my dirs":[],"files":[]}],"files":[{"name":"f"}]}';
const disk = () => open(DISK, { layout: { children: ['my dirs'], label: ['name'] } });

describe(':layout', () => {
  it('shows the edited document in another layout, with the cursor on the same item', () => {
    const editor = disk().type('jaB<enter>:layout --also files<enter>');
    expect(editor.view).toBe('r(A(B*) f)');
    expect(editor.notice).toBe('Layout: --children "my dirs" --also files --label name --at ""');
  });

  it('stays through undo and redo of earlier edits', () => {
    const editor = disk().type('jaB<enter>:layout --also files<enter>u');
    expect([editor.view, editor.text]).toEqual(['r(A* f)', DISK]);
    expect(editor.type('U').view).toBe('r(A(B*) f)');
  });

  it('is what the raw view goes back to', () => {
    expect(disk().type(':layout --children=files<enter>RR').view).toBe('r*(f)');
    expect(disk().type(':layout --raw<enter>R').view).toBe('r*(A)');
  });

  it('detects the layout if it is given no options', () => {
    expect(disk().type(':layout<enter>').view).toBe('r*(A f)');
  });

  it('goes from linked rows to their flat list and back', () => {
    const editor = open('[{"id":1,"parent":0,"name":"A"},{"id":2,"parent":1,"name":"B"}]').type('G');
    expect(editor.type(':layout --children children<enter>').view).toBe('file(A B*)');
    expect(editor.type(":layout --parent 'parent'<enter>").view).toBe('file(A(B*))');
  });

  it('offers the options that show what is hidden', () => {
    const editor = disk().type(':layout <tab>');
    expect(editor.prompt).toBe(':layout --children "my dirs" --also files --label name --at ""|');
    expect(editor.type('<enter>').view).toBe('r*(A f)');
  });

  it.each([
    ['--chidren files', 'no layout option "--chidren"; did you mean --children?'],
    ['--label', '--label needs a value'],
    ['--at --raw', '--at needs a value'],
    ['--raw=1', '--raw takes no value'],
    ['--raw --keyed', '--raw shows every member, so it does not go with --keyed'],
    ['--label "name', 'a " is not closed'],
    ['--also flies', 'did you mean "files"?'],
  ])('refuses %s', (line, message) => {
    const editor = disk().type(`:layout ${line}<enter>`);
    expect(editor.error).toContain(message);
    expect(editor.view).toBe('r*(A)');
  });
});
