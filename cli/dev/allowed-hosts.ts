import { isIP } from 'node:net';

/**
 * Any web site can point a name of its own at 127.0.0.1 and then read this server, error pages and their source
 * included. The `Host` header gives it away. In `allowed`, `.example.com` and `*.example.com` take subdomains.
 */
export function isAllowedHost(header: string | undefined, allowed: readonly string[] = []): boolean {
  // Every browser sends one.
  if (header === undefined) return true;
  const [, address, name] = /^(?:\[([\da-f:.]+)\]|([\w.-]+?)\.?)(?::\d*)?$/.exec(header.toLowerCase()) ?? [];
  if (name === undefined) return isIP(address ?? '') === 6;
  return isIP(name) === 4 || ['.localhost', '*.test', ...allowed].some((entry) => matches(name, entry.toLowerCase()));
}

function matches(name: string, entry: string): boolean {
  if (entry.startsWith('*.')) return name.endsWith(entry.slice(1));
  return entry.startsWith('.') ? `.${name}`.endsWith(entry) : name === entry;
}
