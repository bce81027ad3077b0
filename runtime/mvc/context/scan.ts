import { deploymentOf } from '../../container/hosts/context-access.ts';
import type { ServletContext } from '../../servlet/servlet-context.ts';
import { runtimeError } from '../../support/errors/index.ts';
import { metadataOf, type Role } from '../controllers/metadata.ts';
import { listOf, type OneOrMore } from '../mapping/conditions.ts';

type Class = new () => object;

/** The decorated classes that the modules below these folders export, in the order of the modules' paths. */
export async function scan(
  folders: OneOrMore<string> | undefined,
  context: ServletContext,
): Promise<Record<Role, Set<Class>>> {
  const found = { controller: new Set<Class>(), advice: new Set<Class>(), component: new Set<Class>() };
  for (const folder of listOf(folders)) {
    const { modules } = deploymentOf(context);
    let isEmpty = true;
    for (const specifier of modules.list(folder.replace(/^\.\/|\/$/g, '')).toSorted()) {
      for (const exported of Object.values(await modules.import(specifier))) {
        const role = metadataOf(exported)?.role;
        if (role === undefined) continue;
        found[role].add(exported as Class);
        isEmpty = false;
      }
    }
    if (isEmpty) throw runtimeError('TSP_EMPTY_SCAN', folder);
  }
  return found;
}
