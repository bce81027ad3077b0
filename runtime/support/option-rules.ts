/** What a value must be, and the test for it. */
export type Rules<Options> = Record<keyof Options, [expected: string, test: (value: unknown) => boolean]>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isBoolean = (value: unknown) => typeof value === 'boolean';

/** For the options of a part that refuses them under a code of its own. */
export function checkOptions<Options extends object>(
  options: Options,
  known: Rules<Options>,
  refuse: (name: string, problem: string) => Error,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name)) throw refuse(name, `does not exist; there are ${Object.keys(known).join(', ')}`);
    const [expected, test] = known[name as keyof Options];
    if (value !== undefined && !test(value)) throw refuse(name, `must be ${expected}`);
  }
}
