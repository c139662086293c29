import { DictTraversal } from './dict-traversal.js';

/** An item of the outline that `demo` gives. */
export interface DemoItem {
  title: string;
  sections?: DemoItem[];
}

/** A traversal of a fresh outline of seven items, to try things on. */
export function demo(): DictTraversal<DemoItem> {
  const item = (title: string, ...sections: DemoItem[]): DemoItem =>
    sections.length > 0 ? { title, sections } : { title };
  const data = item(
    'root',
    item('Child 1'),
    item('Child 2', item('Grandchild 1'), item('Grandchild 2', item('Grandgrandchild'))),
    item('Child 3'),
  );
  return new DictTraversal(data, { childrenField: 'sections', labelField: 'title' });
}
