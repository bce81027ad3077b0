import { memoize } from '../support/bounded-cache.ts';
import { runtimeError } from '../support/errors/index.ts';
import { isToken } from './token.ts';
import { encodeLocation, percentEncode } from './uri.ts';

const NOT_PRINTABLE = /[^\t -~]/;

/** Text cannot end a header: control characters become spaces, and what one byte cannot hold is percent-encoded. */
export function headerValue(text: string): string {
  if (!NOT_PRINTABLE.test(text)) return text;
  return text.replace(/[\0-\x08\n-\x1f\x7f]/g, ' ').replace(/[^\0-\xff]+/g, percentEncode);
}

/** Code names the same few headers again and again, and a new string would have to be hashed for each lookup. */
export const lowerCased = memoize(200, (name) => name.toLowerCase());
const isName = memoize(200, isToken);

function sameName(a: string, b: string): boolean {
  return a.length === b.length && (a === b || lowerCased(a) === lowerCased(b));
}

/** Response headers. There are few, so a list that `writeHead` takes as it is beats a map. */
export class HeaderList {
  /** Name, value, name, value… */
  flat: string[] = [];

  get(name: string): string | null {
    const { flat } = this;
    for (let index = 0; index < flat.length; index += 2) if (sameName(flat[index]!, name)) return flat[index + 1]!;
    return null;
  }

  getAll(name: string): string[] {
    return this.flat.filter((_, index) => index % 2 === 1 && sameName(this.flat[index - 1]!, name));
  }

  names(): string[] {
    const names = this.flat.filter((_, index) => index % 2 === 0);
    return names.filter((name, index) => names.findIndex((other) => sameName(name, other)) === index);
  }

  add(name: string, value: string): void {
    if (!isName(name)) throw runtimeError('TSP_BAD_HEADER_NAME', name);
    this.flat.push(name, sameName(name, 'Location') ? encodeLocation(value) : headerValue(value));
  }

  set(name: string, value: string): void {
    this.remove(name);
    this.add(name, value);
  }

  remove(name: string): void {
    const { flat } = this;
    for (let index = flat.length - 2; index >= 0; index -= 2) if (sameName(flat[index]!, name)) flat.splice(index, 2);
  }
}
