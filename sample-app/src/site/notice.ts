import type { RedirectAttributes } from 'tspages/mvc';

type NoticeKind = 'added' | 'saved' | 'removed' | 'stillLent' | 'lent' | 'returned';

/** Leaves a message about a book for the page after the redirect. The layout shows it, in that page's language. */
export function notify(redirect: RedirectAttributes, kind: NoticeKind, title: string): void {
  redirect.addFlashAttribute('notice', { kind, title });
}
