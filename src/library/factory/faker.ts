/** What the factory uses of a Faker instance. Providers get the instance with its own full type. */
export interface FakerLike {
  seed(seed: number): unknown;
  readonly lorem?: { word(): string };
  readonly defaultRefDate?: () => Date;
  setDefaultRefDate?(source: () => Date): void;
}

/** What Faker takes for the present while an item is built. */
const REFERENCE_TIME = Date.UTC(2025, 0);

/** Runs `build` with Faker seeded and its clock stopped, since its dates are relative to the present. */
export function withSeededFaker<Result>(faker: FakerLike, seed: number, build: () => Result): Result {
  const { defaultRefDate } = faker;
  faker.seed(seed);
  if (!defaultRefDate || !faker.setDefaultRefDate) return build();
  faker.setDefaultRefDate(() => new Date(REFERENCE_TIME));
  try {
    return build();
  } finally {
    faker.setDefaultRefDate(defaultRefDate);
  }
}
