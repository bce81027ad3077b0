import fs from 'node:fs';
import path from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import { createApp, projectRoot } from '../support/app.ts';

export const sampleDir = path.join(projectRoot, 'sample-app');
export const DEMO = { name: 'librarian', password: 'open-sesame' };

/** The sample as a user would copy it, so that no test touches the checkout's data or build. */
export function copySample(): string {
  const dir = createApp();
  for (const name of ['tspages.config.ts', 'tsconfig.json', 'src', 'webapp']) {
    fs.cpSync(path.join(sampleDir, name), path.join(dir, name), { recursive: true });
  }
  for (const name of ['express-rate-limit', 'libsql', 'zod']) {
    fs.symlinkSync(path.join(projectRoot, 'node_modules', name), path.join(dir, 'node_modules', name), 'junction');
  }
  return dir;
}

export const tokenIn = (html: string) => /name="_csrf" value="([^"]+)"/.exec(html)?.[1] ?? '';

/** A black PNG image, `width` pixels wide and one high. */
export function png(width: number): Buffer<ArrayBuffer> {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([word(width), word(1), Buffer.from([8, 0, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.alloc(width + 1))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}
