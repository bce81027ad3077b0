export const SCRIPT_PATH = '/.tspages/reload.js';
export const SOCKET_PATH = '/.tspages/reload';

/** A file of its own, so that a `Content-Security-Policy` of `'self'` lets it run. */
export const BROWSER_SCRIPT = `(() => {
  const KEPT = 'tspages.reload';
  // A field is known by its name and its place among those of that name, so an edit of the page seldom moves it.
  function fields() {
    const seen = new Map();
    return new Map([...document.querySelectorAll('input:not([type=hidden], [type=file], [type=password]), textarea, select')].map((field) => {
      const name = field.name || field.id;
      seen.set(name, (seen.get(name) ?? 0) + 1);
      return [name + ' ' + seen.get(name), field];
    }));
  }
  const isBox = (field) => field.type === 'checkbox' || field.type === 'radio';
  const valueOf = (field) => (isBox(field) ? field.checked : field.options ? [...field.selectedOptions].map(({ value }) => value) : field.value);
  // Only what was typed is kept, so that a changed default shows.
  const touched = new Set();
  addEventListener('input', ({ target }) => touched.add(target), true);

  function remember() {
    // An error page has nothing to keep, and what was typed must outlast it.
    if (document.querySelector('main[data-tspages-error]')) return;
    const all = [...fields()];
    const values = all.filter(([, field]) => touched.has(field)).map(([key, field]) => [key, valueOf(field)]);
    const [focused, field] = all.find(([, each]) => each === document.activeElement) ?? [];
    sessionStorage.setItem(KEPT, JSON.stringify({ url: location.href, values, focused, caret: field?.selectionStart, scroll: [scrollX, scrollY] }));
  }

  function restore() {
    if (document.querySelector('main[data-tspages-error]')) return;
    const kept = JSON.parse(sessionStorage.getItem(KEPT));
    sessionStorage.removeItem(KEPT);
    if (kept?.url !== location.href) return;
    const all = fields();
    for (const [key, value] of kept.values) {
      const field = all.get(key);
      if (field === undefined) continue;
      touched.add(field);
      if (field.options) for (const option of field.options) option.selected = value.includes(option.value);
      else field[isBox(field) ? 'checked' : 'value'] = value;
    }
    const focused = all.get(kept.focused);
    focused?.focus({ preventScroll: true });
    if (kept.caret != null) focused?.setSelectionRange(kept.caret, kept.caret);
    scrollTo({ left: kept.scroll[0], top: kept.scroll[1], behavior: 'instant' });
  }

  // A browser may refuse storage, and must reload all the same.
  const attempt = (work) => {
    try {
      work();
    } catch {}
  };
  // The browser sets a scroll position of its own, until just after the load.
  addEventListener('load', () => setTimeout(attempt, 0, restore));

  // Reloading the answer to a form would send the form again.
  const reload = () => {
    attempt(remember);
    history.replaceState(history.state, '');
    location.reload();
  };

  // The old sheet stays until the new one has loaded, so the page never flashes.
  function swapStyleSheets() {
    const links = [...document.querySelectorAll('link[rel~=stylesheet][href]')];
    const own = links.filter((link) => new URL(link.href).origin === location.origin);
    if (own.length === 0) reload();
    for (const link of own.filter((link) => !link.isLeaving)) {
      const url = new URL(link.href);
      url.searchParams.set('tspages', Date.now());
      const next = link.cloneNode();
      next.href = url;
      next.onload = () => link.remove();
      // The page shows why the sheet did not bundle.
      next.onerror = reload;
      link.isLeaving = true;
      link.after(next);
    }
  }

  // The page's age lets the server tell whether something changed before this connection was made.
  function connect() {
    const origin = location.origin.replace('http', 'ws');
    const socket = new WebSocket(origin + '${SOCKET_PATH}?age=' + (Date.now() - currentAt));
    socket.onmessage = ({ data }) => {
      currentAt = Date.now();
      if (data === 'styles') swapStyleSheets();
      else reload();
    };
    socket.onclose = () => setTimeout(connect, 500);
  }

  let currentAt = Date.now() - performance.now() + (performance.getEntriesByType('navigation')[0]?.requestStart ?? 0);
  connect();
})();
`;
