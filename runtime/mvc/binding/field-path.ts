/** A property's name, or an index. */
export type PathStep = string | number;

const STEP = /\.?([^.[\]]+)|\[(?:'([^']*)'|"([^"]*)"|([^\]]*))\]/y;

/** Reads `pets[0].name`, `prices[eur]` and `prices['a.b']`. What is not a path is one plain name. */
export function parseFieldPath(path: string): PathStep[] {
  const steps: PathStep[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < path.length) {
    const match = STEP.exec(path);
    if (match === null) return [path];
    const bare = match[4];
    if (bare !== undefined) steps.push(/^\d+$/.test(bare) ? Number(bare) : bare);
    else steps.push(match[1] ?? match[2] ?? match[3] ?? '');
  }
  return steps;
}

export function formatFieldPath(steps: readonly PropertyKey[]): string {
  return steps.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i ? '.' : ''}${String(step)}`)).join('');
}

/** Follows own properties only, so that no path reaches a prototype. */
export function valueAt(root: unknown, steps: readonly PathStep[]): unknown {
  let value = root;
  for (const step of steps) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, step)) return undefined;
    value = (value as Record<PathStep, unknown>)[step];
  }
  return value;
}
