// `node --import tspages/register main.ts` runs a script or a test as tspages runs an application's own code.
import { MARK_ENTRY_POINT } from './app/modules/hooks.ts';
import { installHooks } from './app/modules/install.ts';

installHooks();
await import(MARK_ENTRY_POINT);
