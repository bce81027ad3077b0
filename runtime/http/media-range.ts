import { memoize } from '../support/bounded-cache.ts';

/** A media type or a range of them, in lower case and without its parameters. */
export interface MediaType {
  readonly type: string;
  readonly subtype: string;
  readonly quality: number;
}

const MEDIA_TYPE = /^\s*([\w!#$&^.+*-]+)\/([\w!#$&^.+*-]+)\s*(;.*)?$/s;

export function parseMediaType(text: string): MediaType | null {
  const [, type, subtype, parameters = ''] =
    MEDIA_TYPE.exec(text.toLowerCase().replace(/^\s*\*\s*(;|$)/, '*/*$1')) ?? [];
  if (type === undefined || subtype === undefined) return null;
  const quality = Number(/;\s*q=([\d.]+)/.exec(parameters)?.[1] ?? 1);
  return { type, subtype, quality: quality <= 1 ? quality : 1 };
}

export function formatMediaType({ type, subtype }: MediaType): string {
  return `${type}/${subtype}`;
}

/** 0 for any type, 1 for `text/*`, 2 for `application/*+json`, 3 for one type. */
export function specificity({ type, subtype }: MediaType): number {
  if (type === '*') return 0;
  if (subtype === '*') return 1;
  return subtype.startsWith('*') ? 2 : 3;
}

export function isConcrete(type: MediaType): boolean {
  return specificity(type) === 3;
}

export function includes(range: MediaType, type: MediaType): boolean {
  if (range.type === '*') return true;
  if (range.type !== type.type) return false;
  return range.subtype.startsWith('*') ? type.subtype.endsWith(range.subtype.slice(1)) : range.subtype === type.subtype;
}

/** What a client accepts. */
export class Accept {
  static readonly #parse = memoize(128, (header) => new Accept(header));
  /** The most wanted first. */
  readonly ranges: readonly MediaType[];

  private constructor(header: string) {
    const ranges = header.split(',').flatMap((item) => parseMediaType(item) ?? []);
    this.ranges = ranges.sort((a, b) => b.quality - a.quality || specificity(b) - specificity(a));
  }

  /** Clients send few different headers, so each is parsed once. */
  static of(request: { getHeader(name: string): string | null }): Accept {
    return Accept.#parse(request.getHeader('accept') || '*/*');
  }

  /** Lower is more wanted; `Infinity` is not acceptable. Of the ranges that cover a type, the narrowest counts. */
  rank(type: MediaType): number {
    let best = -1;
    for (let i = 0; i < this.ranges.length; i++) {
      const range = this.ranges[i]!;
      if (!includes(range, type) && !includes(type, range)) continue;
      if (best < 0 || (isConcrete(type) && specificity(range) > specificity(this.ranges[best]!))) best = i;
    }
    return best < 0 || this.ranges[best]!.quality === 0 ? Infinity : best;
  }

  /** The most wanted of the offers, or of equals the first. */
  choose<T extends { readonly mediaType: MediaType }>(offers: readonly T[]): T | undefined {
    let best: T | undefined;
    let bestRank = Infinity;
    for (const offer of offers) {
      const rank = this.rank(offer.mediaType);
      if (rank < bestRank) [best, bestRank] = [offer, rank];
    }
    return best;
  }
}
