import { serve } from '../../editor/server/server.ts';
import type { Outcome } from '../invocation.ts';

export function run(): Outcome {
  serve(process.stdin, process.stdout);
  return 'serving';
}
