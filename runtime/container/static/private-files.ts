import fs from 'node:fs';
import { isFile } from '../../support/files.ts';
import { mimeTypeOf } from './mime-types.ts';

const PROTECTED = /^(web|meta)-inf$/;
const PRIVATE_NAME = /^(node_modules|(package|package-lock|tsconfig([._-].*)?|package\..*)\.json|tspages\.config\..*)$/;
const SOURCE = /\.([tj]sp[fx]?|tag[fx]?|[cm]?ts|tsx)$/;
/** The start of a name that goes on past the extension of a source or of a private file, as `x.tsp.bak~` does. */
const ORIGINAL = /^#?(.*?\.([tj]sp[fx]?|tag[fx]?|[cm]?ts|tsx|json))[^a-z]/;
/** Endings that have a media type, and are given to copies all the same. */
const COPY_ENDING = /\.(org|gz|bz2|xz|zip|7z)$/;

/** As a lenient file system reads them: in any case, without trailing dots, spaces or the name of an NTFS stream. */
function namesOf(path: string): string[] {
  return path
    .split(/[/\\]/)
    .filter((name) => name !== '')
    .map((name) => withoutPadding(name.split(':', 1)[0]!).toUpperCase().toLowerCase());
}

function withoutPadding(name: string): string {
  let end = name.length;
  while (end > 1 && (name[end - 1] === '.' || name[end - 1] === ' ')) end--;
  return name.slice(0, end);
}

/**
 * The name of the file that this one is a copy of, or else its own. Editors, merge tools and people add any ending to
 * a copy, so it is known by its lack of a media type: `x.tsp.mine` is one, and `jquery.tag-it.js` is not.
 */
function originalOf(name: string): string {
  const original = ORIGINAL.exec(name)?.[1];
  return original !== undefined && (COPY_ENDING.test(name) || mimeTypeOf(name) === null) ? original : name;
}

/** `/WEB-INF` and `/META-INF`, which no client reaches, whatever servlet is mapped there. */
export function isInProtectedFolder(path: string): boolean {
  return /^\/(web|meta)-inf(\/|$)/i.test(path);
}

/**
 * Whether a path, from the document root, is hidden even from a forward or an include.
 * In the bare layout the document root is the application's folder, and holds `src/`.
 */
export function isHiddenPath(path: string, isBare: boolean): boolean {
  return namesOf(path).some((name, index) => {
    if (index === 0 && isBare && name === 'src') return true;
    return name[0] === '.' ? index > 0 || name !== '.well-known' : PRIVATE_NAME.test(originalOf(name));
  });
}

export function isProtectedPath(path: string): boolean {
  return namesOf(path).some((name) => PROTECTED.test(name));
}

export function isSourcePath(path: string): boolean {
  return SOURCE.test(originalOf(namesOf(path).at(-1) ?? ''));
}

/** Like `isSourcePath`, but knows a segment of a video, which also ends in `.ts`, by its content. */
export function isSourceFile(path: string, file: string): boolean {
  return isSourcePath(path) && !(path.endsWith('.ts') && isFile(file) && isVideo(file));
}

const PACKET_BYTES = 188;

/** A transport stream is packets that start with 0x47, or looks like noise if it is encrypted. No text does either. */
function isVideo(file: string): boolean {
  const descriptor = fs.openSync(file, 'r');
  const buffer = Buffer.alloc(PACKET_BYTES * 8);
  let start;
  try {
    start = buffer.subarray(0, fs.readSync(descriptor, buffer));
  } finally {
    fs.closeSync(descriptor);
  }
  if (/^(fffe|feff)/.test(start.toString('hex', 0, 2))) return false;
  const controls = start.filter((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 27)).length;
  const hasPackets =
    start.length >= PACKET_BYTES && start.every((byte, index) => index % PACKET_BYTES > 0 || byte === 0x47);
  return (
    (hasPackets && start.some((byte) => byte < 9 || byte === 0xff)) ||
    (start.length >= PACKET_BYTES && controls > start.length / 25)
  );
}
