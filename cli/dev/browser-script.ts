export const SCRIPT_PATH = '/.tspages/reload.js';
export const SOCKET_PATH = '/.tspages/reload';

/** A file of its own, so that a `Content-Security-Policy` of `'self'` lets it run. */
export const BROWSER_SCRIPT = `(() => {
  // Reloading the answer to a form would send the form again.
  const reload = () => {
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
