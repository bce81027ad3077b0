import type { ContentKind } from '../../runtime/page/escape/content-kind.ts';
import type { PlaceDescription } from '../../runtime/page/place.ts';
import type { Context } from '../analyze/context/context.ts';
import { allowsMarkup } from '../analyze/context/output.ts';
import type { Placement } from '../analyze/contexts.ts';
import { call, data } from './code.ts';
import type { Module } from './module.ts';

/** The writer has a method of its own for each of the usual chains of escapers. */
const USUAL = new Map([
  ['html', { method: 'html', place: '$tsp.HTML_TEXT' }],
  ['attribute', { method: 'attribute', place: '$tsp.ATTRIBUTE' }],
  ['url attribute', { method: 'url', place: '$tsp.URL_PATH' }],
  ['component attribute', { method: 'component', place: '$tsp.URL_COMPONENT' }],
  ['', { method: 'raw', place: '$tsp.UNESCAPED' }],
]);

function usualOf({ escapers, context }: Placement): { method?: string; place: string } | undefined {
  if (context.language === 'text') return { place: '$tsp.PLAIN_TEXT' };
  const chain = escapers.map(({ name }) => name).join(' ');
  if (chain === 'html' && context.language === 'xml') return { method: 'html', place: '$tsp.XML_TEXT' };
  // Captured markup could end a comment, although a comment's values are escaped like text.
  return chain === 'html' && !allowsMarkup(context) ? USUAL.get('attribute') : USUAL.get(chain);
}

export function methodFor(placement: Placement): string | undefined {
  return usualOf(placement)?.method;
}

/** The `Place` that stands for a placement at run time. */
export function placeFor(placement: Placement, module: Module): string {
  const usual = usualOf(placement);
  if (usual) return usual.place;
  const { context, escapers } = placement;
  const includes = kindsIncludedIn(context);
  const description: PlaceDescription = {
    escapers: escapers.map(({ name, argument }) => (argument === undefined ? name : [name, argument])),
    markup: allowsMarkup(context) || undefined,
    includes: includes.length > 0 ? includes : undefined,
    code: isCode(context) || undefined,
  };
  return module.constant('place', JSON.stringify(description), call('new $tsp.Place', data(description)));
}

function kindsIncludedIn(context: Context): ContentKind[] {
  if (allowsMarkup(context)) return ['html'];
  const inner = context.language === 'html' && context.state === 'rawText' ? context.inner : context;
  if (inner?.language === 'js' && inner.state === 'code') return ['js', 'json'];
  if (inner?.language === 'css' && inner.state === 'code') return ['css'];
  return inner && inner !== context && allowsMarkup(inner) ? ['html'] : [];
}

function isCode(context: Context | null): boolean {
  if (context?.language === 'html') return isCode(context.inner);
  return (context?.language === 'js' || context?.language === 'css') && context.state === 'code';
}
