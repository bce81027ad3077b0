import { call, type Code } from '../generate/code.ts';
import type { Generator } from '../generate/generator.ts';
import type { Element } from '../parse/tree.ts';

/** An attribute that names a resource to include or forward to. Only the `..` that the author wrote may climb. */
export function resourcePath(element: Element, attribute: string, g: Generator): Code {
  const { value } = element.attributes.get(attribute)!;
  const code = g.value(element, attribute)!;
  if (value.type === 'literal') return code;
  const { source, start, end } = value.span;
  const text = source.text.slice(start, end);
  const written = text.match(/(?<!\.)\.\.(?!\.)/g)?.length ?? 0;
  return call('$tsp.confinedPath', code, String(written), String(text.startsWith('.')));
}
