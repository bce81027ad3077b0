/**
 * Runs a script or a test as tspages runs an application's own code.
 *
 * @example
 * node --import tspages/register scripts/seed.ts
 * @packageDocumentation
 */

import { MARK_ENTRY_POINT } from './app/modules/hooks.ts';
import { installHooks } from './app/modules/install.ts';

installHooks();
await import(MARK_ENTRY_POINT);
