import type { RedirectAttributes } from 'tspages/mvc';

export interface Notice {
  kind: 'added' | 'saved' | 'removed' | 'stillLent' | 'lent' | 'returned';
  title: string;
}

/** Leaves a message about a book for the page after the redirect. The layout shows it, in that page's language. */
export function notify(redirect: RedirectAttributes, kind: Notice['kind'], title: string): void {
  redirect.addFlashAttribute('notice', { kind, title } satisfies Notice);
}
