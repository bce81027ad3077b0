const PROTECTED = /^(web|meta)-inf$/;
const PRIVATE_NAME = /^(node_modules|(package|tsconfig).*\.json|tspages\.config\..*)$/;
/** With the endings that editors and merge tools give to copies. */
const SOURCE = /\.([tj]sp[fx]?|tag[fx]?|[cm]?ts|tsx)(~|#|\.(bak|old|orig|save|swp|tmp))?$/;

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
    return name[0] === '.' ? index > 0 || name !== '.well-known' : PRIVATE_NAME.test(name);
  });
}

export function isProtectedPath(path: string): boolean {
  return namesOf(path).some((name) => PROTECTED.test(name));
}

export function isSourcePath(path: string): boolean {
  return SOURCE.test(namesOf(path).at(-1) ?? '');
}
