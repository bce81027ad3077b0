// The least that a Node server can do: send bytes that are ready. Its argument is a JSON file of bodies by target.
import fs from 'node:fs';
import http from 'node:http';

const texts = Object.entries(JSON.parse(fs.readFileSync(process.argv[2], 'utf8')));
const bodies = new Map(texts.map(([target, text]) => [target, Buffer.from(text)]));

http
  .createServer(({ url }, response) => {
    const body = bodies.get(url);
    response
      .writeHead(200, ['Content-Type', 'text/html;charset=UTF-8', 'Content-Length', String(body.length)])
      .end(body);
  })
  .listen(Number(process.env.PORT), '127.0.0.1');
