// Drivers for the tests of error codes. They see an error only where a user does: thrown, or in the log.
import assert from 'node:assert/strict';
import { after } from 'node:test';
import { createServer, type AppConfig, type CreateServerOptions } from 'tspages';
import type { HttpServletRequest, HttpServletResponse } from 'tspages';
import { eventually } from './app.ts';
import { send, type SendOptions } from './http.ts';

export type Service = (request: HttpServletRequest, response: HttpServletResponse) => unknown;

/** A configuration whose one servlet takes every request. */
export function servedBy(service: Service, config: AppConfig = {}): AppConfig {
  const servlet = {
    async service(request, response) {
      await service(request, response);
    },
  };
  return { ...config, servlets: [{ name: 'main', servlet, urlPatterns: ['/*'] }] };
}

/** A server on loopback, closed when the calling test ends. */
export async function startLogged(options: CreateServerOptions) {
  const entries: { code?: string; message: string }[] = [];
  const note = ({ code, err }: { code?: string; err?: NodeJS.ErrnoException }, message: string) =>
    void entries.push({ code: err?.code ?? code, message: err?.message ?? message });
  const logger = { debug() {}, info() {}, warn: note, error: note };
  const server = await createServer({ host: '127.0.0.1', port: 0, logger, ...options });
  after(() => server.close());
  const { port } = (await server.listen())[0]!;

  async function assertLogged(code: string, message: RegExp) {
    const find = () => entries.find((logged) => logged.code === code);
    const entry = await eventually(find, code, 10_000).catch(() => undefined);
    assert.ok(entry, `${code} is not in the log: ${JSON.stringify(entries)}`);
    assert.match(entry.message, message);
  }
  return { server, port, assertLogged, get: (target = '/', sent?: SendOptions) => send(port, target, sent) };
}

export const posted = (type: string, body: string, headers = {}): SendOptions => ({
  method: 'POST',
  headers: { 'content-type': type, ...headers },
  body,
});
