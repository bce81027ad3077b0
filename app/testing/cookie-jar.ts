interface StoredCookie {
  name: string;
  value: string;
  domain: string;
  takesSubdomains: boolean;
  path: string;
  secure: boolean;
  expiresAt: number;
}

/** Keeps cookies as a browser does: by host, path and lifetime. */
export class CookieJar {
  #cookies: StoredCookie[] = [];

  store(setCookie: string, url: URL): void {
    const [[name, value] = ['', ''], ...rest] = setCookie.split(';').map(splitPair);
    const attributes = new Map(rest.map(([key, text]) => [key.toLowerCase(), text]));
    const domain = attributes.get('domain')?.replace(/^\./, '').toLowerCase();
    const path = attributes.get('path');
    const maxAge = Number.parseInt(attributes.get('max-age') ?? '');
    const expires = Date.parse(attributes.get('expires') ?? '');
    const cookie: StoredCookie = {
      name,
      value,
      domain: domain || url.hostname,
      takesSubdomains: !!domain,
      path: path?.startsWith('/') ? path : url.pathname.slice(0, url.pathname.lastIndexOf('/')) || '/',
      secure: attributes.has('secure'),
      expiresAt: Number.isNaN(maxAge) ? (Number.isNaN(expires) ? Infinity : expires) : Date.now() + maxAge * 1000,
    };
    if (!isForHost(cookie, url.hostname)) return;
    const isReplaced = (old: StoredCookie) =>
      old.name === name && old.domain === cookie.domain && old.path === cookie.path;
    this.#cookies = [...this.#cookies.filter((old) => !isReplaced(old)), cookie];
  }

  /** The `Cookie` header for a request to `url`; `''` for none. */
  headerFor({ hostname, pathname, protocol }: URL): string {
    const isTrusted = protocol === 'https:' || hostname === 'localhost';
    return this.#alive()
      .filter((cookie) => isForHost(cookie, hostname) && (isTrusted || !cookie.secure))
      .filter(({ path }) => pathname === path || pathname.startsWith(path.replace(/\/?$/, '/')))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => `${name}=${value}`)
      .join('; ');
  }

  values(): Map<string, string> {
    return new Map(this.#alive().map(({ name, value }) => [name, value]));
  }

  #alive(): StoredCookie[] {
    return this.#cookies.filter(({ expiresAt }) => expiresAt > Date.now());
  }
}

function isForHost({ domain, takesSubdomains }: StoredCookie, host: string): boolean {
  return host === domain || (takesSubdomains && host.endsWith(`.${domain}`));
}

function splitPair(text: string): [string, string] {
  const [key = '', ...value] = text.split('=');
  return [key.trim(), value.join('=').trim()];
}
