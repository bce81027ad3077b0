import { messageOf, runtimeError } from '../support/errors/index.ts';

/** Parses what a client sent. A fault in it is a 400. */
export function parseJson(text: string, maxDepth: number): unknown {
  checkDepth(text, maxDepth);
  try {
    return JSON.parse(text[0] === '\ufeff' ? text.slice(1) : text);
  } catch (error) {
    throw runtimeError('TSP_BAD_JSON', messageOf(error)).causedBy(error);
  }
}

/** `JSON.parse` takes any depth, but the code that walks its result would run out of stack. */
function checkDepth(text: string, maxDepth: number): void {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const char = text[index];
    if (inString) {
      if (char === '\\') index++;
      else if (char === '"') inString = false;
    } else if (char === '"') inString = true;
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > maxDepth) throw runtimeError('TSP_JSON_TOO_DEEP', maxDepth);
  }
}
