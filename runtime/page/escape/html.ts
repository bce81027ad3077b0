const SPECIAL = /[&<>"']/;

/** Escapes the five characters that HTML and XML give a meaning, in JSTL's spellings. */
export function escapeHtml(text: string): string {
  if (!SPECIAL.test(text)) return text;
  let escaped = '';
  let copied = 0;
  for (let index = text.search(SPECIAL); index < text.length; index++) {
    const entity = entityOf(text.charCodeAt(index));
    if (entity === null) continue;
    escaped += text.slice(copied, index) + entity;
    copied = index + 1;
  }
  return escaped + text.slice(copied);
}

function entityOf(code: number): string | null {
  switch (code) {
    case 0x22:
      return '&#034;';
    case 0x26:
      return '&amp;';
    case 0x27:
      return '&#039;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    default:
      return null;
  }
}
