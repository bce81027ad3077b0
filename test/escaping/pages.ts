// One application per test file, to which each test adds its own page.
import { after } from 'node:test';
import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import { createTestApp } from 'tspages/testing';
import { createApp, writeFiles } from '../support/app.ts';

type Model = Record<string, unknown>;

let current: { path: string; model: Model; warnings: string[]; error?: unknown } | undefined;
let pages = 0;

class Renderer extends HttpServlet {
  override async doGet(request: HttpServletRequest, response: HttpServletResponse) {
    const rendering = current!;
    for (const [name, value] of Object.entries(rendering.model)) request.setAttribute(name, value);
    try {
      await request.getRequestDispatcher(rendering.path)!.forward(request, response);
    } catch (error) {
      rendering.error = error;
    }
  }
}

const dir = createApp();
const note = (_: object, message: string) => void current?.warnings.push(message);
const app = await createTestApp({
  dir,
  config: { servlets: [{ name: 'renderer', servlet: new Renderer(), urlPatterns: ['/render'] }] },
  logger: { debug() {}, info() {}, warn: note, error: note },
});
after(() => app.close());

/** Adds tags, includes and bundles for the pages to use. */
export function addFiles(files: Record<string, string>) {
  writeFiles(`${dir}/webapp`, files);
}

/** A function that renders `source`, one call at a time, and keeps what it logs in `warnings`. */
export function pageOf(source: string) {
  const path = `/page${++pages}.tsp`;
  const warnings: string[] = [];
  addFiles({ [path]: source });
  const render = async (model: Model) => {
    current = { path, model, warnings };
    const response = await app.get('/render');
    const charset = /charset=([\w-]+)/.exec(response.headers.get('content-type') ?? '')?.[1];
    const html = new TextDecoder(charset).decode(await response.arrayBuffer());
    if (current.error) throw current.error;
    return html;
  };
  return Object.assign(render, { warnings });
}
