import Module from 'node:module';
import { isInPackage } from '../../compiler/modules/resolve.ts';
import { stampOf, type StampedFile } from '../../runtime/support/file-stamp.ts';

const files: StampedFile[] = [];

/** Notes each file that `require` loads, installed packages aside. Before Node 26 no module hook sees these. */
export function trackRequiredFiles(): void {
  const prototype = Module.prototype as unknown as { load: (this: Module, file: string, ...rest: unknown[]) => void };
  const { load } = prototype;
  prototype.load = function (file, ...rest) {
    if (!isInPackage(file)) files.push([file, stampOf(file)]);
    load.call(this, file, ...rest);
  };
}

/** Those loaded since the last call. */
export const takeRequiredFiles = (): StampedFile[] => files.splice(0);
