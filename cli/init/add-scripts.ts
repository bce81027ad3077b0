import fs from 'node:fs';
import { SCRIPTS } from './project-files.ts';

/** What `npm init` writes. */
const PLACEHOLDER = 'echo "Error: no test specified" && exit 1';

/** Adds the scripts that a `package.json` lacks, in its own layout. Gives the names of those added. */
export function addScripts(file: string): string[] {
  let text: string;
  let manifest: { scripts?: Record<string, string> } | null;
  try {
    text = fs.readFileSync(file, 'utf8');
    manifest = JSON.parse(text) as typeof manifest;
  } catch {
    // npm will say what is wrong with it.
    return [];
  }
  const scripts = manifest?.scripts ?? {};
  const missing = Object.entries(SCRIPTS).filter(([name]) => (scripts[name] ?? PLACEHOLDER) === PLACEHOLDER);
  if (missing.length === 0) return [];
  const indent = /^[ \t]+/m.exec(text)?.[0] ?? 2;
  const json = JSON.stringify({ ...manifest, scripts: { ...scripts, ...Object.fromEntries(missing) } }, null, indent);
  fs.writeFileSync(file, `${json}\n`.replaceAll('\n', text.includes('\r\n') ? '\r\n' : '\n'));
  return missing.map(([name]) => name);
}
