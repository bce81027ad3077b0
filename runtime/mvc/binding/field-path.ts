/** A property's name, or an index. */
export type PathStep = string | number;

const STEP = /\.?([^.[\]]+)|\[(?:'([^']*)'|"([^"]*)"|([^\]]*))\]/y;

/** Reads `pets[0].name`, `prices[eur]` and `prices['a.b']`. What is not a path is one plain name. */
export function parseFieldPath(path: string, mostSteps = Infinity): PathStep[] {
  const steps: PathStep[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < path.length && steps.length < mostSteps) {
    const match = STEP.exec(path);
    if (match === null) return [path];
    const bare = match[4];
    if (bare !== undefined) steps.push(/^(0|[1-9]\d{0,14})$/.test(bare) ? Number(bare) : bare);
    else steps.push(match[1] ?? match[2] ?? match[3] ?? '');
  }
  return steps;
}

export function formatFieldPath(steps: readonly PropertyKey[]): string {
  return steps.map((step, i) => (typeof step === 'number' ? `[${step}]` : `${i ? '.' : ''}${String(step)}`)).join('');
}
