// Replaces the results while the visitor types. Without this script the form is submitted as usual.
const form = document.querySelector<HTMLFormElement>('form.search')!;
const results = document.querySelector('#results')!;
let pending: AbortController | undefined;

form.addEventListener('input', async () => {
  pending?.abort();
  const { signal } = (pending = new AbortController());
  const query = new URLSearchParams([...new FormData(form)] as string[][]).toString();
  try {
    const response = await fetch(`${form.dataset.results}?${query}`, { signal });
    if (!response.ok) throw new Error(`The search answered ${response.status}`);
    results.innerHTML = await response.text();
  } catch {
    // An ordinary submit shows what went wrong.
    if (!signal.aborted) form.submit();
    return;
  }
  history.replaceState(null, '', `?${query}`);
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[hreflang]'))
    link.search = `${query}&lang=${link.hreflang}`;
});
