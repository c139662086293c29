// One shape for the tasks of a project plan: a factory makes a plan from it, sections read and
// edit the plan by name, and the shape then finds a bad edit.
//
//   node examples/plan-shapes.js        In a clone, after `npm run build`.
import { DictTraversal, validateData, ValidationError } from 'draversal';
import { createFactory } from 'draversal/factory';
import { contains, isDate, isInt, isListOf, isOneOf, isStr, optional } from 'draversal/match';
import { Section } from 'draversal/sections';

const layout = { childrenField: 'tasks', labelField: 'title' };

// Only the work at the bottom of the plan has an owner, hours and so on.
const task = {
  title: isStr({ minLength: 1 }),
  owner: optional(isOneOf('Ines', 'Kofi', 'Mei')),
  hours: optional(isInt({ ge: 1, le: 16 })),
  due: optional(isDate({ format: 'iso', ge: '2031-03-01', le: '2031-03-31' })),
  tags: optional(isListOf(isOneOf('indoor', 'outdoor', 'permit'), { length: 1 })),
};

// The factory fills in whatever is not said. With a seed, it does so in the same way each time.
const work = createFactory(task, { seed: 12, optionals: 'always' });
const phases = {
  Survey: ['Measure the plot', 'Test the soil'],
  Build: ['Pour the base', 'Raise the frame', 'Fit the glass'],
};
const data = {
  title: 'Greenhouse',
  tasks: Object.entries(phases).map(([phase, titles]) => ({
    title: phase,
    tasks: titles.map((title) => work.build({ title })),
  })),
};

const plan = new Section(data, layout);
console.log(plan.prettyPrint());

// A phase has no hours of its own, so they are gathered from the tasks below it.
console.log('\nHours');
for (const phase of plan.children) {
  const hours = phase.gather('hours', { as: 'list' });
  console.log(`  ${phase.name}: ${hours.join(' + ')} = ${hours.reduce((sum, more) => sum + more)}`);
}

// A list is spread over the children. The plural finds the field `owner`.
const build = plan.get('Build');
build.assign('owner', ['Kofi', 'Mei', 'Mei']);
console.log('\nBuilders');
for (const [title, owner] of build.gather('owners', { as: 'byName' })) console.log(`  ${title}: ${owner}`);

// Matchers are conditions too, and the traversal sees the same objects as the sections.
console.log('\nShort outdoor tasks');
const short = new DictTraversal(data, layout).where({ hours: isInt({ le: 4 }), tags: contains('outdoor') });
for (const { item, path } of short) console.log(`  ${path.join('.')} ${item.title}`);

function verdict(root) {
  try {
    validateData(root, { ...layout, shape: task });
    return 'every task fits the shape';
  } catch (error) {
    if (error instanceof ValidationError) return error.message;
    throw error;
  }
}

console.log(`\nAs planned: ${verdict(data)}`);
build.get('Fit the glass').assign('hours', 40);
console.log(`After an edit: ${verdict(data)}`);

// For a test of your own code, the same factory makes a whole plan of any size.
const large = work.outline({ size: 500, depth: 4, childrenField: 'tasks' });
console.log(`A plan of ${new Section(large, layout).descendants.length} tasks: ${verdict(large)}`);
