export { buildSections, type Names } from './build.js';
export { Section } from './section.js';
export type { GatherOptions, SectionList, SectionOptions } from './types.js';
