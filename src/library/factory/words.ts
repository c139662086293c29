import type { Random } from './random.js';

const WORDS = `
  amber anchor autumn barley basket beacon birch bridge brook canvas cedar chalk cliff clover copper coral
  delta drift ember fable fern field flint garden granite harbour hazel heron island ivory juniper kettle
  ladder lantern linen maple marble meadow mirror moss north olive orchard paper pebble pine plum quartz
  raven reed river saddle slate spring stone summit thistle timber valley velvet walnut willow winter yarrow
`
  .trim()
  .split(/\s+/);

/** A short English word in lower-case ASCII. */
export function plainWord(random: Random): string {
  return random.pick(WORDS);
}
