import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import vm from 'node:vm';
import { decodeText } from '../../runtime/support/decode-text.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { withLocation } from './source-error.ts';
import { withoutComments } from './transform.ts';

const BAD_BYTE = '\uFFFD';

/** The text of a module. It may be in another encoding than UTF-8 or UTF-16 only where that garbles mere comments. */
export function readModuleText(file: string): string {
  const bytes = fs.readFileSync(file);
  const text = decodeText(bytes);
  if (!text.includes(BAD_BYTE) || isUtf8(bytes) || bytes[0]! >= 0xfe) return text;
  if (withoutComments(file, text)?.includes(BAD_BYTE) === false) return text;
  const lines = text.slice(0, text.indexOf(BAD_BYTE)).split('\n');
  const place = { file, line: lines.length, column: lines.at(-1)!.length + 1 };
  throw withLocation(runtimeError('TSP_SOURCE_ENCODING'), place);
}

/** A `.js` file is CommonJS if it uses what CommonJS provides, or was `require`d, and has no ES module syntax. */
export function isCommonJs(file: string, source: string, isRequired = false): boolean {
  if (!file.endsWith('.js')) return file.endsWith('.cjs');
  if (!isRequired && !/\bmodule\.exports\b|\bexports(\.\w|\[|,\s*['"])|\brequire\(/.test(source)) return false;
  if (!/\b(import|export|await)\b/.test(source)) return true;
  try {
    vm.compileFunction(source.replace(/^#!/, '//'));
    return true;
  } catch {
    return false;
  }
}
