// htmx shows `hx-confirm` as text, unless it starts with one of these: then it runs the rest.
const SCRIPT_PREFIXES = ['js:', 'javascript:'];

export function scriptPrefixOf(text: string): string | undefined {
  return SCRIPT_PREFIXES.find((prefix) => text.startsWith(prefix));
}

export function mayBecomeScript(text: string): boolean {
  return SCRIPT_PREFIXES.some((prefix) => prefix.startsWith(text));
}

/** `before` is the prompt so far. A space is not seen in a dialog. */
export function guardPrompt(text: string, before = ''): string {
  const whole = before + text;
  return text !== '' && (scriptPrefixOf(whole) !== undefined || mayBecomeScript(whole)) ? ` ${text}` : text;
}
