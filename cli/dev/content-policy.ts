// What `dev` needs to know of a page's content security policy.
import type { Header } from './inject.ts';

const isPolicy = (name: string) => /^content-security-policy$/i.test(name);
const policiesIn = (headers: Header[]) => headers.flatMap(([name, value]) => (isPolicy(name) ? value : []));
const INLINE_CODE =
  /<([a-z][\w-]*)(?:\s+[^\s=>]+(?:=(?:"[^"]*"|'[^']*'|[^\s>"']*))?)*?\s+(on[a-z]{3,}(?==)|href="javascript:)/gi;

/** The first of these directives that the policy has. */
function directive(policy: string, ...names: string[]): string | undefined {
  const directives = policy.split(';').map((each) => each.trim());
  return names.map((name) => directives.find((each) => `${each} `.startsWith(`${name} `))).find(Boolean);
}

const scriptRule = (policy: string) => directive(policy, 'script-src-elem', 'script-src', 'default-src');

/** The nonce that the reload script needs, from a header or else from a `<meta>` in `html`. */
export function nonceFor(headers: Header[], html = ''): string | undefined {
  const meta =
    /<meta[^>]+content-security-policy[^>]*?content="([^"]*)"/i.exec(html)?.[1]?.replace(/&#0?39;/g, "'") ?? '';
  return [...policiesIn(headers), meta]
    .map((policy) => /'nonce-([\w+/=-]+)'/.exec(scriptRule(policy) ?? '')?.[1])
    .find(Boolean);
}

/** Adds the reload script and its socket to a policy that would block them, and nothing else. */
export function allowingReload(headers: Header[], host: string, scriptPath: string, socketPath: string): Header[] {
  const extend = (policy: string, name: string, rule: string | undefined, source: string) => {
    if (rule === undefined || /'self'|\s\*(\s|$)/.test(rule)) return policy;
    const [own, ...sources] = rule.split(/\s+/).filter((word) => word !== "'none'");
    return own === 'default-src'
      ? `${policy.replace(/;\s*$/, '')}; ${[name, ...sources, source].join(' ')}`
      : policy.replace(rule, () => [own, ...sources, source].join(' '));
  };
  return headers.map(([name, value]) => {
    if (!isPolicy(name) || !/^[\w.:-]+$/.test(host)) return [name, value];
    const policy = extend(
      value,
      'connect-src',
      directive(value, 'connect-src', 'default-src'),
      `ws://${host}${socketPath} wss://${host}${socketPath}`,
    );
    return [
      name,
      nonceFor([[name, value]]) ? policy : extend(policy, 'script-src', scriptRule(policy), host + scriptPath),
    ];
  });
}

const reported = new Set<string>();

/** A browser blocks these in silence, unless its console is open. */
export function warnOfInlineCode(headers: Header[], html: string, path: string): void {
  const rules = policiesIn(headers).flatMap(
    (policy) => directive(policy, 'script-src-attr', 'script-src', 'default-src') ?? [],
  );
  if (
    rules.every(
      (rule) => /'unsafe-hashes'/.test(rule) || (rule.includes("'unsafe-inline'") && !rule.includes("'nonce-")),
    )
  )
    return;
  const markup = html.replace(/<!--[^]*?-->|(<script\b[^>]*>)[^]*?<\/script>/gi, '$1');
  for (const [, tag, code] of markup.matchAll(INLINE_CODE)) {
    const what = code!.startsWith('href')
      ? `the javascript: URL of <${tag}>`
      : `the inline handler ${code} of <${tag}>`;
    const warning = `warning: ${path}: The content security policy will block ${what}. Move it into a script, with addEventListener.`;
    if (reported.size < reported.add(warning).size) console.warn(warning);
  }
}
