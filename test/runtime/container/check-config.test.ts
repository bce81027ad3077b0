import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkAppConfig } from '../../../runtime/container/config/check-config.ts';
import { HttpServlet } from '../../../runtime/servlet/http-servlet.ts';
import { Server } from '../../../runtime/container/hosts/server.ts';

class Hello extends HttpServlet {}
const hello = (more: object = {}) => ({ name: 'hello', servlet: new Hello(), ...more });
const filter = (more: object) => ({ filters: [{ name: 'f', filter: { doFilter() {} }, ...more }] });
const shared = new Hello();

const refusals: [config: unknown, message: string][] = [
  [undefined, 'that the configuration exports must be an object, not undefined.'],
  [{ contextpath: '/a' }, 'contextpath does not exist. Did you mean contextPath?'],
  [{ server: { shutdownTimeout: 1 } }, 'server.shutdownTimeout does not exist. Did you mean shutdownTimeoutSeconds?'],
  [{ dev: { colour: 1 } }, 'dev.colour does not exist. There are allowedHosts, poll.'],
  [{ contextPath: '/shop/' }, "contextPath must be '' for the root"],
  [{ contextPath: '/a/..' }, "contextPath must be '' for the root"],
  [{ initParams: { size: 1 } }, 'initParams.size must be text, not 1.'],
  [{ limits: { maxBodyBytes: '2mb' } }, "limits.maxBodyBytes must be a whole number from 0 up, not '2mb'."],
  [
    { servlets: [hello({ servlet: Hello })] },
    'servlets[0].servlet must be an instance, not the class: write new Hello().',
  ],
  [{ servlets: [{ name: 'x' }] }, 'servlets[0].servlet is missing.'],
  [{ servlets: [hello({ urlPatterns: '/x' })] }, "servlets[0].urlPatterns must be a list, not '/x'."],
  ...['hello', '/a/*.do', '/a*', '/**', '*.a.b', '*'].map((pattern): [unknown, string] => [
    { servlets: [hello({ urlPatterns: [pattern] })] },
    'servlets[0].urlPatterns[0] must be a pattern',
  ]),
  [{ servlets: [hello(), hello()] }, "servlets[1].name repeats 'hello' of servlets[0].name."],
  [
    { servlets: [hello({ urlPatterns: ['/'] }), hello({ name: 'b', urlPatterns: ['/'] })] },
    "servlets[1].urlPatterns repeats '/'",
  ],
  [
    { servlets: [hello({ servlet: shared }), hello({ name: 'b', servlet: shared })] },
    'servlets[1].servlet repeats the object',
  ],
  [filter({}), 'filters[0] would never run'],
  [
    { servlets: [hello()], ...filter({ servletNames: ['helo'] }) },
    "filters[0].servletNames names no servlet 'helo'. Did you mean hello?",
  ],
  [
    filter({ urlPatterns: ['/*'], dispatcherTypes: ['ASYNC'] }),
    "filters[0].dispatcherTypes[0] must be one of 'REQUEST'",
  ],
  [
    { listeners: [{ contextInitialised() {} }] },
    'listeners[0] has no listener method. Did you mean contextInitialized?',
  ],
  [{ listeners: [{ attributeAdded() {} }] }, 'listeners[0] must name the scope'],
  [{ errorPages: [{ status: 404, location: '404.tsp' }] }, 'errorPages[0].location must be a path'],
  [{ errorPages: [{ status: 404, error: Error, location: '/x' }] }, 'errorPages[0] takes status or error, not both.'],
  [{ welcomeFiles: ['../index.html'] }, "welcomeFiles[0] must be a file's name"],
  [{ pages: { timeZone: 'Mars/Base' } }, 'pages.timeZone must be a time zone'],
  [{ server: { trustProxy: true } }, "server.trustProxy must be the proxies' addresses"],
  [{ server: { connectors: [{ port: 70000 }] } }, 'server.connectors[0].port must be a whole number from 0 to 65535'],
  [{ server: { tls: { key: 'key.pem', cert: 'cert.pem' } } }, 'server.tls takes the contents'],
  [
    { server: { hosts: [{ name: 'a.test' }, { name: 'b.test', aliases: ['A.test'] }] } },
    "server.hosts[1] repeats 'a.test'",
  ],
];

test('a bad setting is one coded error that names it', () => {
  for (const [config, message] of refusals) {
    assert.throws(
      () => checkAppConfig(config),
      (error: Error & { code: string }) => {
        assert.equal(error.message.slice(0, message.length + 12), `The setting ${message}`);
        return error.code === 'TSP_BAD_SETTING';
      },
      message,
    );
  }
  assert.throws(() => checkAppConfig({ session: { timeout: 1 } }), { code: 'TSP_SESSION_SETTING' });
});

test('a setting that is undefined counts as absent', () => {
  assert.doesNotThrow(() =>
    checkAppConfig({ contextPath: undefined, limits: { maxParts: undefined }, session: false }),
  );
});

test('what only the server can judge is refused as it is made', () => {
  assert.throws(() => new Server({ trustProxy: 'nonsense' }), /server.trustProxy has an invalid IP address: nonsense/);
  assert.throws(() => new Server({ defaultHost: 'x.test' }), /server.defaultHost is "x.test"/);
  assert.throws(() => new Server({ tls: { key: '-----BEGIN', cert: '-----BEGIN' } }), /server.tls cannot be used/);
});
