/** Singular and plural pairs that the rules for endings would get wrong. */
const IRREGULAR: readonly (readonly [string, string])[] = [
  ['child', 'children'],
  ['person', 'people'],
  ['man', 'men'],
  ['woman', 'women'],
  ['foot', 'feet'],
  ['tooth', 'teeth'],
  ['mouse', 'mice'],
  ['leaf', 'leaves'],
  ['half', 'halves'],
  ['shelf', 'shelves'],
  ['life', 'lives'],
  ['knife', 'knives'],
  ['index', 'indices'],
  ['vertex', 'vertices'],
  ['matrix', 'matrices'],
  ['appendix', 'appendices'],
  ['criterion', 'criteria'],
  ['datum', 'data'],
  ['medium', 'media'],
  ['radius', 'radii'],
  ['axis', 'axes'],
  ['quiz', 'quizzes'],
];

/** Words that only look like the plural of another word. */
const UNCOUNTABLE = new Set(['news', 'series', 'species', 'https']);

/** Each row is an ending, and what replaces it to turn a singular into a plural or the reverse. */
const ENDINGS: readonly (readonly [RegExp, string])[] = [
  [/(?<!s|x|z|sh|[^aeiou]y)$/, 's'],
  [/(?<=s|x|z|ch|sh|o)$/, 'es'],
  [/(?<=[^aeiou])y$/, 'ies'],
  [/sis$/, 'ses'],
  [/(?<=[^s])s$/, ''],
  [/(?<=s|x|z|ch|sh|o)es$/, ''],
  [/(?<=[^aeiou])ies$/, 'y'],
  [/ses$/, 'sis'],
];

/**
 * `name`, followed by its possible plurals and singulars: `price` gives `prices`, and `dueDates` gives
 * `dueDate`. Spelling alone does not tell which rule applies, so some results are not words. Use them to look
 * a field up, never to name a new one.
 */
export function nameForms(name: string): string[] {
  const word = /(?:[A-Z]?[a-z]+|[A-Z]+s?)$/.exec(name.slice(-40))?.[0];
  if (word === undefined || UNCOUNTABLE.has(word.toLowerCase())) return [name];
  const lower = word.toLowerCase();
  const others = [
    ...IRREGULAR.filter((pair) => pair.includes(lower)).flat(),
    ...ENDINGS.filter(([ending]) => ending.test(lower)).map(([ending, other]) =>
      lower.replace(ending, other),
    ),
  ];
  const stem = name.slice(0, -word.length);
  const isUpperCase = name === name.toUpperCase();
  const forms = others.flatMap((other) => {
    const form = stem + inCaseOf(word, other);
    return isUpperCase ? [form, form.toUpperCase()] : [form];
  });
  return [...new Set([name, ...forms])].filter((form) => !UNCOUNTABLE.has(form));
}

/** `other`, with the capitals of `word` on the letters that the two share. */
function inCaseOf(word: string, other: string): string {
  return [...other].map((letter, at) => (word[at]?.toLowerCase() === letter ? word[at] : letter)).join('');
}
