import { Blob } from 'node:buffer';
import { sendStream } from '../../container/exchange/send-stream.ts';
import { runtimeError } from '../../support/errors/index.ts';
import {
  Accept,
  formatMediaType,
  includes,
  isConcrete,
  parseMediaType,
  type MediaType,
} from '../../http/media-range.ts';
import { contentKindOf } from '../../page/escape/content-kind.ts';
import { writeIncluded } from '../../page/includer.ts';
import type { HttpServletRequest } from '../../servlet/servlet-request.ts';
import type { HttpServletResponse } from '../../servlet/servlet-response.ts';
import { Markup } from '../../support/markup.ts';
import type { MaybePromise } from '../../support/maybe-promise.ts';
import { addVary } from './vary.ts';

/** Reads and writes bodies of some media types. */
export interface MessageConverter {
  /** Types such as `'text/csv'`, and ranges such as `'application/*+xml'`. */
  readonly mediaTypes: readonly string[];
  /** Turns a request's body into the value of `requestBody()`. */
  read?(request: HttpServletRequest): unknown;
  /** Default any value. */
  canWrite?(value: unknown): boolean;
  /** `Content-Type` has been set. */
  write?(value: unknown, response: HttpServletResponse): MaybePromise<void>;
}

export const jsonConverter: MessageConverter = {
  mediaTypes: ['application/json', 'application/*+json'],
  read: (request) => request.json(),
  write: (value, response) => response.getWriter().write(toJson(value)),
};

/** Like `JSON.stringify`, which would write a `Map`, a `Set`, an iterator or a promise as `{}` and refuse a `bigint`. */
export function toJson(value: unknown): string {
  // A replacer makes it several times slower, so it is used only where the plain attempt may have lost something.
  try {
    const json = JSON.stringify(value) ?? 'null';
    if (!json.includes('{}')) return json;
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  return JSON.stringify(value, (key, item: unknown) => {
    if (item instanceof Promise) throw runtimeError('TSP_PROMISE_IN_JSON', key);
    if (item instanceof Map) return Object.fromEntries(item) as unknown;
    if (item instanceof Set || isIterator(item)) return [...item] as unknown;
    return typeof item === 'bigint' ? item.toString() : item;
  });
}

function isIterator(value: unknown): value is Iterable<unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    Symbol.iterator in value &&
    'next' in value &&
    Object.keys(value).length === 0
  );
}

interface Offer {
  readonly text: string;
  readonly mediaType: MediaType;
  readonly converter: MessageConverter;
}

/** A dispatcher's message converters, and the choice among them. */
export class MessageConverters {
  readonly #readers: readonly Offer[];
  readonly #writers: readonly Offer[];

  constructor(converters: readonly MessageConverter[]) {
    const offers = converters.flatMap((converter) =>
      converter.mediaTypes.map((text) => {
        const mediaType = parseMediaType(text);
        if (mediaType) return { text, mediaType, converter };
        throw runtimeError('TSP_DISPATCHER_OPTION', 'messageConverters', `has "${text}", which is not a media type`);
      }),
    );
    this.#readers = offers.filter(({ converter }) => converter.read !== undefined);
    this.#writers = offers.filter(({ converter }) => converter.write !== undefined);
  }

  /** `undefined` if the request has no body. */
  read(request: HttpServletRequest, response: HttpServletResponse): unknown {
    const declared = request.getContentType();
    if (declared === null && request.getContentLength() <= 0 && request.getHeader('transfer-encoding') === null) return;
    const sent = parseMediaType(declared ?? 'application/octet-stream');
    const reader = sent && this.#readers.find(({ mediaType }) => includes(mediaType, sent));
    if (reader) return reader.converter.read!(request);
    const supported = this.#readers.map(({ mediaType }) => formatMediaType(mediaType));
    response.setHeader('Accept', supported.join(', '));
    throw runtimeError('TSP_MEDIA_TYPE_NOT_SUPPORTED', supported.join(' or '));
  }

  /** Whether `write` might choose among several types for the value. */
  negotiates(value: unknown): boolean {
    if (typeof value === 'string' || Markup.is(value) || value instanceof Blob || chunksOf(value) !== null)
      return false;
    const able = this.#writers.filter(({ converter }) => converter.canWrite?.(value) ?? true);
    return able.filter(({ mediaType }) => isConcrete(mediaType)).length > 1;
  }

  /** `type` is the one that the handler chose, if it did. Text, bytes and streams are sent as they are. */
  write(
    value: unknown,
    type: string | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): MaybePromise<void> {
    const chosen = type === null ? null : parseMediaType(type);
    const isIncluded = request.getDispatcherType() === 'INCLUDE';
    const exactType = chosen !== null && isConcrete(chosen) ? type : null;
    if (typeof value === 'string' || Markup.is(value)) {
      // Accept is ignored: a browser asks for HTML first, and text that holds a user's input would be sent as a page.
      const textType = exactType ?? `text/${Markup.is(value) ? 'html' : 'plain'};charset=UTF-8`;
      const text = Markup.is(value) ? Markup.html(value) : value;
      if (isIncluded) return writeIncluded(response, text, contentKindOf(textType));
      response.setContentType(textType);
      return response.getWriter().write(text);
    }
    const chunks = chunksOf(value);
    if (chunks !== null) {
      response.setContentType(exactType ?? 'application/octet-stream');
      return sendStream(chunks, response);
    }

    const able = this.#writers.filter(({ converter }) => converter.canWrite?.(value) ?? true);
    const offer = exactType
      ? able.find(({ mediaType }) => includes(mediaType, chosen!))
      : negotiate(able, request, response);
    if (offer === undefined) throw runtimeError('TSP_NO_MESSAGE_CONVERTER', kindOf(value), type ?? 'any type');
    if (isIncluded && offer.converter === jsonConverter) return writeIncluded(response, toJson(value), 'json');
    response.setContentType(exactType ?? offer.text);
    return offer.converter.write!(value, response);
  }
}

function negotiate(offers: readonly Offer[], request: HttpServletRequest, response: HttpServletResponse) {
  if (offers.length === 0) return undefined;
  const accept = Accept.of(request);
  // A converter for a range offers the types in it that the client names.
  const concrete = offers.flatMap((offer) =>
    isConcrete(offer.mediaType)
      ? offer
      : accept.ranges
          .filter((range) => isConcrete(range) && includes(offer.mediaType, range))
          .map((mediaType) => ({ text: formatMediaType(mediaType), mediaType, converter: offer.converter })),
  );
  if (concrete.length > 1) addVary(response, 'Accept');
  // An error response goes out in a type that was not asked for, because a 406 would hide the error.
  const offer = accept.choose(concrete) ?? (response.getStatus() >= 400 ? concrete[0] : undefined);
  if (offer !== undefined) return offer;
  throw runtimeError('TSP_NOT_ACCEPTABLE', concrete.map(({ mediaType }) => formatMediaType(mediaType)).join(', '));
}

/** `null` for what is neither bytes nor a stream. As JSON, a `Blob` or an `ArrayBuffer` would be `{}`. */
function chunksOf(value: unknown): Iterable<Uint8Array> | AsyncIterable<string | Uint8Array> | null {
  if (typeof value !== 'object' || value === null) return null;
  if (value instanceof Uint8Array) return [value];
  if (value instanceof ArrayBuffer) return [new Uint8Array(value)];
  if (value instanceof DataView) return [new Uint8Array(value.buffer, value.byteOffset, value.byteLength)];
  if (value instanceof Blob) return value.stream();
  return Symbol.asyncIterator in value ? (value as AsyncIterable<string | Uint8Array>) : null;
}

export function kindOf(value: unknown): string {
  if (typeof value !== 'object') return `a ${typeof value}`;
  return Array.isArray(value) ? 'an array' : 'an object';
}
