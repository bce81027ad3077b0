import fs from 'node:fs';
import path from 'node:path';
import type { Deployment } from '../../runtime/container/config/deployment.ts';

const CONTROLLER = /^[ \t]*(?:export\s+)?@(?:Rest)?Controller\([^]*?\b(abstract\s+)?class\s+([\w$]+)/gm;

/**
 * Warnings for the controllers under `src/` that have no row in `routes`. Their paths would be 404 with no explanation.
 * The sources are read as text, since a module that nothing imports must not run.
 */
export function unmappedControllers({ dir, modules }: Deployment, routes: string[][]): string[] {
  const serving = new Set(routes.map(([, , handler]) => handler!.split('.', 1)[0]));
  return modules.list('src').flatMap((specifier) => {
    const text = fs.readFileSync(path.join(dir, specifier), 'utf8');
    if (!/@\w+Mapping\(/.test(text)) return [];
    return [...text.matchAll(CONTROLLER)]
      .filter(([, isAbstract, name]) => !isAbstract && name !== 'extends' && !serving.has(name))
      .map(
        ([, , name]) =>
          `warning: ${name} in ${specifier.slice(2)} gets no requests. Export it, name it in a DispatcherServlet's "controllers" or "scan", and list that in "servlets".`,
      );
  });
}
