// Makes an id that looks like those that the file has.

const UUID = /^([^]*?)[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}([^]*)$/i;
const LETTER_FIRST = /^[a-z]/i;
const ALPHABETS = ['0123456789', 'abcdef', 'ghijklmnopqrstuvwxyz', 'ABCDEF', 'GHIJKLMNOPQRSTUVWXYZ'];

/** What is known of the ids in use. */
export interface IdsInUse {
  /** Some of them. */
  readonly examples: readonly string[];
  /** The largest that is a whole number, or -1. */
  readonly largest: number;
  has(id: string): boolean;
}

export function isUuid(id: string): boolean {
  return UUID.test(id);
}

function commonStart(texts: readonly string[]): string {
  return texts.reduce((start, text) => {
    while (!text.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
}

/** For ids such as `7`, `007` or `task-7`: the next number, after the same start and with as many digits. */
function nextCounted(inUse: IdsInUse): string | undefined {
  const { examples, largest } = inUse;
  const parts = examples.map((id) => /^(\D*)(\d+)$/.exec(id));
  const start = parts[0]?.[1] ?? '';
  if (parts.some((part) => part?.[1] !== start)) return undefined;
  const numbers = parts.map((part) => part![2]!);
  const width = numbers.find((digits) => /^0\d/.test(digits))?.length ?? 0;
  let number = numbers.map(BigInt).reduce((a, b) => (a > b ? a : b), BigInt(start === '' ? largest : 0));
  if (examples.length === 0 && largest < 0) number = 0n;
  const spelled = (): string => start + String(number).padStart(width, '0');
  do number++;
  while (inUse.has(spelled()));
  return spelled();
}

/** Random text of the first example's length, after the start that all share, from the kinds of characters in them. */
function randomLike(examples: readonly string[], extraLength: number): string {
  const start = /^.*[_:-]/s.exec(examples.length > 1 ? commonStart(examples) : '')?.[0] ?? '';
  const used = [...new Set(examples.flatMap((id) => [...id.slice(start.length)]))].filter(
    (char) => char !== ' ',
  );
  const alphabet = [
    ...new Set(used.flatMap((char) => [...(ALPHABETS.find((all) => all.includes(char)) ?? char)])),
  ];
  if (alphabet.length < 2) alphabet.push(...ALPHABETS[0]!);
  const draws = crypto.getRandomValues(
    new Uint32Array(Math.max(1, examples[0]!.length - start.length) + extraLength),
  );
  return start + Array.from(draws, (draw) => alphabet[draw % alphabet.length]).join('');
}

/** An id that is not in use: the next number, a UUID, or random text, whichever the examples are. */
function freshId(inUse: IdsInUse): string {
  const { examples } = inUse;
  const counted = nextCounted(inUse);
  if (counted !== undefined) return counted;
  const uuid = examples.find((id) => UUID.test(id));
  if (uuid) {
    const [, before, , after] = UUID.exec(uuid)!;
    const isUpper = /[A-F]/.test(uuid.slice(before!.length));
    return before + (isUpper ? crypto.randomUUID().toUpperCase() : crypto.randomUUID()) + after;
  }
  // Many programs take an id for a name, which cannot start with a digit.
  const startsWithLetter = examples.every((id) => LETTER_FIRST.test(id));
  // Short ids may run out, so after many misses they grow.
  for (let misses = 0; ; misses++) {
    const id = randomLike(examples, misses >> 5);
    if (!inUse.has(id) && (!startsWithLetter || LETTER_FIRST.test(id))) return id;
  }
}

/** Gives ids that are not in use, and none of them twice. */
export class IdMaker {
  private readonly given = new Set<string>();
  private readonly examples: readonly string[];
  /** The latest id is an example too, so that counting goes on from there. */
  private latest: readonly string[] = [];

  constructor(private readonly inUse: IdsInUse) {
    const numbers = inUse.examples.filter((id) => /^\d+$/.test(id));
    this.examples = numbers.length * 2 > inUse.examples.length ? numbers : inUse.examples;
  }

  /** An id that is also its item's `label` stays readable: a number is put after it. */
  next(label?: string): string {
    const has = (id: string): boolean => this.given.has(id) || this.inUse.has(id);
    let id = label ?? '';
    if (/\D/.test(id) && !isUuid(id)) {
      for (let copy = 2; has(id); copy++) id = `${label!} ${copy}`;
    } else {
      id = freshId({ examples: [...this.examples, ...this.latest], largest: this.inUse.largest, has });
      this.latest = [id];
    }
    this.given.add(id);
    return id;
  }
}
