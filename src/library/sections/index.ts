export { buildSections, type Names } from './build.js';
export { Section, type SectionList, type SectionOptions } from './section.js';
export type { GatherOptions } from './types.js';
