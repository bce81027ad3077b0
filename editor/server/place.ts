/** What the cursor is in. */
export interface Place {
  /** Whether it is in code or EL, which is TypeScript's server's to answer. */
  readonly isCode: boolean;
  /** A directive's starts with `@`. */
  readonly tag?: { readonly name: string; readonly start: number; readonly isInName: boolean; readonly text: string };
  readonly attribute?: { readonly name: string; readonly value: string; readonly start: number };
}

const OPEN_TAG = /<(%@\s*\w+|\/?[\w.:-]*)((?:[^<>"']|"[^"]*"|'[^']*')*?)(?:([\w:-]+)\s*=\s*(?:"([^"]*)|'([^']*)))?$/;

export function placeAt(text: string, offset: number): Place {
  const [before, after] = [text.slice(Math.max(0, offset - 2000), offset), text.slice(offset, offset + 2000)];
  const opening = before.lastIndexOf('<%');
  const isCode = (opening > before.lastIndexOf('%>') && before[opening + 2] !== '@') || /\$\{[^}]*$/.test(before);
  const [whole, written, rest = '', attribute, double, single] = OPEN_TAG.exec(before) ?? [];
  if (isCode || written === undefined) return { isCode };
  const isInName = rest === '' && attribute === undefined;
  const name = written.replace(/^%@\s*/, '@').replace('/', '') + (isInName ? /^[\w.:-]*/.exec(after)![0] : '');
  const tag = { name, start: offset - whole!.length + 1, isInName, text: whole! + /^[^<>]*/.exec(after)![0] };
  if (attribute === undefined) return { isCode, tag };
  const typed = double ?? single!;
  return {
    isCode,
    tag,
    attribute: { name: attribute, value: typed + /^[^"'\n]*/.exec(after)![0], start: offset - typed.length },
  };
}

export const isMessageKey = ({ tag, attribute }: Place): boolean =>
  (tag?.name ?? '').endsWith(':message') && /^(key|code)$/.test(attribute?.name ?? '');
