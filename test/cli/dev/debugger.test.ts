import assert from 'node:assert/strict';
import { EventEmitter, once } from 'node:events';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { allGeneratedPositionsFor, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { WebSocket } from 'ws';
import { createApp, eventually, freePort, serve } from '../../support/app.ts';
import { send } from '../../support/http.ts';

test(
  "a breakpoint in a page stops on the author's line, with the author's variables",
  { timeout: 30_000 },
  async (t) => {
    const dir = createApp({
      'webapp/a b.tsp': '<h1>Sum</h1>\n<% const price = 6 * 7;\nconst twice = price * 2; %>\n<%= twice %>',
    });
    const port = await freePort();
    const server = await serve('dev', dir, [`--inspect=${port}`]);

    await send(server.port, '/a%20b.tsp');

    const socket = new WebSocket(JSON.parse((await send(port, '/json/list')).body)[0].webSocketDebuggerUrl);
    // A process waits for its debugger to leave.
    t.after(() => (socket.terminate(), server.stop()));
    await once(socket, 'open');
    const events = new EventEmitter();
    socket.on('message', (data: Buffer) => {
      const { id, method, result, params } = JSON.parse(String(data));
      events.emit(method ?? `${id}`, params ?? result);
    });
    let id = 0;
    const call = async (method: string, params = {}) => (
      socket.send(JSON.stringify({ id: ++id, method, params })),
      (await once(events, `${id}`))[0]
    );

    const source = pathToFileURL(path.join(dir, 'webapp/a b.tsp')).href;
    const scripts: { scriptId: string; map: TraceMap }[] = [];
    events.on('Debugger.scriptParsed', ({ scriptId, sourceMapURL }) => {
      if (sourceMapURL?.startsWith('data:'))
        scripts.push({ scriptId, map: new TraceMap(Buffer.from(sourceMapURL.split(',')[1], 'base64').toString()) });
    });
    await call('Debugger.enable');
    const { scriptId, map } = await eventually(
      () => scripts.find((each) => each.map.sources.includes(source)),
      'the page',
      5000,
    );
    const [{ line, column }] = allGeneratedPositionsFor(map, { source, line: 3, column: 0 });
    await call('Debugger.setBreakpoint', { location: { scriptId, lineNumber: line! - 1, columnNumber: column } });

    const answer = send(server.port, '/a%20b.tsp');
    const [
      {
        callFrames: [{ location, callFrameId }],
      },
    ] = await once(events, 'Debugger.paused');
    assert.equal(originalPositionFor(map, { line: location.lineNumber + 1, column: location.columnNumber }).line, 3);
    assert.equal((await call('Debugger.evaluateOnCallFrame', { callFrameId, expression: 'price' })).result.value, 42);
    await call('Debugger.resume');
    assert.match((await answer).body, /84$/);
  },
);
