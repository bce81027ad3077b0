import { unescape } from 'node:querystring';
import { guardPattern } from '../../runtime/container/config/url-patterns.ts';
import { runtimeError } from '../../runtime/support/errors/index.ts';
import { checkOptions } from '../../runtime/support/options/check-options.ts';
import { texts, type Element } from './xml.ts';

/** Tomcat decodes a pattern before it compares it. */
export const decodePattern = (pattern: string): string => unescape(pattern);

export const urlPatternsOf = (parents: Element | readonly Element[]): string[] =>
  texts(parents, 'url-pattern').map(decodePattern);

/** Whether the configuration takes it, and it has lost no character on the way. */
export function isUrlPattern(pattern: string): boolean {
  try {
    checkOptions(pattern, guardPattern, (name, problem) => runtimeError('TSP_BAD_SETTING', name, problem));
    return !pattern.includes('\ufffd');
  } catch {
    return false;
  }
}

/** A pattern that could match nothing here is widened to its folder, so that it guards no less. */
export function guarding(pattern: string): string {
  const segments = pattern.split('/');
  const folders = segments.map((_, index) => `${segments.slice(0, -index - 1).join('/')}/*`);
  return [pattern, ...folders].find(isUrlPattern)!;
}

export function fits(pattern: string, path: string): boolean {
  if (pattern.startsWith('*.')) return path.endsWith(pattern.slice(1));
  return pattern.endsWith('/*') ? path.startsWith(pattern.slice(0, -1)) : path === pattern;
}
