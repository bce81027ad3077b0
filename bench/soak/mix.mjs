// The kinds of request. Each carries a mark of its own, so that a byte of another response cannot pass.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';

export const STATIC_TEXT = 'A static file, with one é.\n'.repeat(200);

const JSON_TYPE = { 'content-type': 'application/json' };
const FORM_TYPE = { 'content-type': 'application/x-www-form-urlencoded' };
const TOO_LARGE = Buffer.alloc(2 * 1024 * 1024 + 1, 'a');
/** Large enough to go to a temporary file. */
const LARGE_UPLOAD = 1200 * 1024;

function expect(response, status, text) {
  assert.equal(response.status, status);
  assert.ok(response.text === text, `wrong body: ${response.text.slice(0, 200)}`);
}

function multipart(mark, size) {
  const content = Buffer.alloc(size, mark);
  const head = '--edge\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n';
  return {
    headers: { 'content-type': 'multipart/form-data; boundary=edge' },
    body: Buffer.concat([Buffer.from(head), content, Buffer.from('\r\n--edge--\r\n')]),
    hash: createHash('sha1').update(content).digest('hex'),
  };
}

const page = (count) => async (client, mark) => {
  const rows = Array.from({ length: count }, (_, id) => `<li>${id} &lt;é ${mark}&gt;</li>`);
  expect(await client.send(`/rows/${count}?mark=${mark}`), 200, `<ul>${rows.join('')}</ul>`);
};

const json = (pieces) => async (client, mark) => {
  const body = JSON.stringify({ mark, list: [1, 'é', null] });
  expect(await client.send('/do/json', { body, headers: JSON_TYPE, pieces }), 200, body);
};

const upload = (size) => async (client, mark) => {
  const form = multipart(mark, size);
  expect(await client.send('/do/upload', form), 200, form.hash);
};

const refused = (status, path, options) => async (client, mark) => {
  const response = await client.send(`${path}?mark=${mark}`, options);
  assert.equal(response.status, status);
  assert.doesNotMatch(response.text, /m\d+m/);
};

function sendWithSession(client, path, mark) {
  client.remembered = undefined;
  return client.send(path, { body: `mark=${mark}`, headers: { ...FORM_TYPE, cookie: client.cookie ?? '' } });
}

async function useSession(client, mark) {
  const { remembered } = client;
  const response = await sendWithSession(client, '/do/session', mark);
  if (remembered === undefined) assert.equal(response.status, 200);
  else expect(response, 200, remembered);
  client.cookie = response.headers['set-cookie']?.[0].split(';')[0] ?? client.cookie;
  client.remembered = mark;
}

async function signOut(client, mark) {
  const response = await sendWithSession(client, '/do/sign-out', mark);
  assert.equal(response.status, 302);
  assert.ok(response.headers.location.endsWith(`/bye?mark=${mark}`));
  client.remembered = 'new';
}

const fields = (count, nameOf) => Array.from({ length: count }, (_, index) => nameOf(index)).join('&');
const DEEP_NAMES = fields(1000, (index) => `a${index}${'.1000'.repeat(30)}=1`);

async function refusedList(client, mark) {
  const response = await client.send('/list', { body: fields(300, () => `numbers=${mark}`), headers: FORM_TYPE });
  expect(response, 200, `${mark} Enter a number such as 1,234.5;`.repeat(300));
}

async function keptParameter(client, mark) {
  const body = `locale=en-US-x-${mark.slice(0, 8)}-${mark.slice(8) || 'a'}&rest=${'a'.repeat(200_000)}`;
  expect(await client.send('/number.tsp', { body, headers: FORM_TYPE }), 200, '1.5');
}

async function upgradeOffer(client, mark) {
  const body = JSON.stringify({ mark });
  const headers = { ...JSON_TYPE, connection: 'Upgrade', upgrade: 'h2c' };
  expect(await client.send('/do/json', { body, headers }), 200, body);
}

/** `share` is out of 1,000. */
export const kinds = [
  { name: 'page of 20 rows', share: 588, run: page(20) },
  { name: 'deep field names', share: 1, run: refused(400, '/list', { body: DEEP_NAMES, headers: FORM_TYPE }) },
  { name: 'refused list', share: 2, run: refusedList },
  { name: 'kept parameter', share: 2, run: keptParameter },
  { name: 'upgrade offer', share: 6, run: upgradeOffer },
  { name: 'unread pipeline', share: 1, run: (client, mark) => client.leaveUnread(`/rows/2000?mark=${mark}`, 500) },
  { name: 'page of 2,000 rows', share: 10, run: page(2000) },
  { name: 'JSON body', share: 140, run: json(1) },
  { name: 'form with a session', share: 90, run: useSession, needsSession: true },
  { name: 'sign-out', share: 10, run: signOut, needsSession: true },
  { name: 'static file', share: 60, run: async (client) => expect(await client.send('/file.txt'), 200, STATIC_TEXT) },
  {
    name: 'streamed response',
    share: 15,
    run: async (client, mark) => expect(await client.send(`/do/stream?mark=${mark}`), 200, mark.repeat(2000)),
  },
  { name: 'small upload', share: 20, run: upload(4096) },
  { name: 'large upload', share: 1, run: upload(LARGE_UPLOAD) },
  { name: 'not found', share: 20, run: refused(404, '/nothing') },
  { name: 'servlet that throws', share: 10, run: refused(500, '/do/fail') },
  { name: 'malformed JSON', share: 5, run: refused(400, '/do/json', { body: '{', headers: JSON_TYPE }) },
  { name: 'oversized body', share: 2, run: refused(413, '/do/json', { body: TOO_LARGE, headers: JSON_TYPE }) },
  { name: 'slow sender', share: 5, run: json(8) },
  {
    name: 'client leaves during the response',
    share: 10,
    run: (client, mark) => client.leaveDuringResponse(`/do/stream?mark=${mark}`),
  },
  {
    name: 'client leaves during an upload',
    share: 2,
    run: (client, mark) => client.leaveDuringRequest('/do/upload', multipart(mark, LARGE_UPLOAD)),
  },
];
