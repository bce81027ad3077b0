import type { Catalogue } from './entry.ts';

export const httpErrors = {
  TSP_BAD_COOKIE: {
    message: (name: string, part: string) =>
      `The ${part} of the cookie ${JSON.stringify(name)} is not allowed in a cookie. Pass free text through encodeURIComponent.`,
  },
  TSP_UNKNOWN_CHARSET: {
    message: (name: string) => `There is no charset named ${JSON.stringify(name)}. Use a name such as UTF-8 or Cp1252.`,
  },
  TSP_BAD_URI: { status: 400, message: (problem: string) => `The request's path ${problem}.` },
  TSP_BAD_HEADER: { status: 400, message: (name: string, kind: string) => `The ${name} header is not ${kind}.` },
  TSP_TRANSFER_ENCODING: {
    status: 501,
    message: (coding: string) =>
      `The request has the Transfer-Encoding ${JSON.stringify(coding)}. Only chunked is read.`,
  },
  TSP_TOO_MANY_PARAMETERS: {
    status: 400,
    message: (limit: number) => `The request has more than ${limit} parameters (limits.maxParameters).`,
  },
  TSP_BODY_TOO_LARGE: {
    status: 413,
    message: (what: string, setting: string, limit: number) => `${what} is over ${limit} bytes (limits.${setting}).`,
  },
  TSP_TOO_MANY_PARTS: {
    status: 413,
    message: (limit: number) => `The upload has more than ${limit} parts (limits.maxParts).`,
  },
  TSP_BAD_JSON: { status: 400, message: (problem: string) => `The request body is not JSON: ${problem}` },
  TSP_JSON_TOO_DEEP: {
    status: 400,
    message: (limit: number) => `The JSON body is nested more than ${limit} deep (limits.maxJsonDepth).`,
  },
  TSP_UNSUPPORTED_BODY: { status: 415, message: (what: string) => `The request body has ${what}.` },
  TSP_NOT_MULTIPART: {
    status: 415,
    message: (type: string) =>
      `The request has no parts: it has ${type}, not multipart/form-data. Give the form enctype="multipart/form-data".`,
  },
  TSP_BAD_MULTIPART: { status: 400, message: (problem: string) => `The multipart body is malformed: ${problem}.` },
  TSP_PART_DELETED: {
    message: () => 'This part is gone: it was deleted, or its request has ended. Save it with part.write(file) first.',
  },
  TSP_BODY_ALREADY_READ: {
    message: (reader: string) => `The request body has already been read by ${reader}, and was not kept.`,
  },
  TSP_BODY_TAKEN: {
    message: () => 'The surrounding server has already read the request body. Mount tspages before its body parsers.',
  },
  TSP_CLIENT_LEFT: { status: 400, message: () => 'The connection closed before the request was over.' },
  TSP_REQUEST_OVER: {
    message: (method: string) =>
      `${method} was called after the request had ended. A request lasts until its servlet returns: await the work.`,
  },
  TSP_FOREIGN_REQUEST: {
    message: () =>
      'Expected the request or response that the container passed in, or an HttpServletRequestWrapper or HttpServletResponseWrapper of it.',
  },
  TSP_RESPONSE_COMMITTED: {
    message: (method: string) =>
      `${method} cannot be called: the response is committed. It has been flushed, redirected, forwarded or sent as an error.`,
  },
  TSP_WRITER_AND_STREAM: {
    message: (wanted: string, used: string) => `${wanted}() cannot be called: this response already uses ${used}().`,
  },
  TSP_BUFFER_IN_USE: { message: () => 'setBufferSize must be called before anything is written.' },
  TSP_NOT_BYTES: {
    message: () => 'An output stream takes a Uint8Array, a string or one byte. Use print for other values.',
  },
  TSP_BAD_STATUS: { message: (status: number) => `${status} is not an HTTP status from 200 to 999.` },
  TSP_BAD_HEADER_NAME: { message: (name: string) => `${JSON.stringify(name)} cannot be the name of a header.` },
  TSP_BAD_CONTENT_LENGTH: { message: (length: number) => `${length} cannot be a Content-Length.` },
  TSP_BODY_TOO_SHORT: {
    message: (written: number, declared: number) =>
      `The response has ${written} bytes, but its Content-Length promised ${declared}.`,
  },
  TSP_NOT_AN_UPGRADE: {
    status: 426,
    message: () =>
      'The request is not a WebSocket handshake. A proxy must pass on the Upgrade header, and a surrounding server must call upgradeHandler.',
  },
  TSP_BAD_HANDSHAKE: { status: 400, message: (problem: string) => `The WebSocket handshake is malformed: ${problem}.` },
  TSP_FOREIGN_ORIGIN: {
    status: 403,
    message: (origin: string) =>
      `A page of ${origin} may not open this WebSocket. To let it, call upgrade({ origins }).`,
  },
  TSP_PORT_IN_USE: {
    message: (port: number) => `Port ${port} is already in use. Stop what is using it, or choose another port.`,
  },
  TSP_CANNOT_LISTEN: { message: (where: string, problem: string) => `Cannot listen on ${where}: ${problem}` },
} satisfies Catalogue;
