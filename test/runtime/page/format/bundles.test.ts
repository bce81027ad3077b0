import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import iconv from 'iconv-lite';
import { BundleFiles } from '../../../../runtime/page/format/bundles.ts';
import { createFolder } from '../../../support/app.ts';

function open(files: Record<string, string | Buffer>) {
  const root = createFolder();
  const write = (name: string, content: string | Buffer) => {
    const file = path.join(root, 'WEB-INF', `${name}.properties`);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    return file;
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const warnings: string[] = [];
  const log = (_: object, message: string) => void warnings.push(message);
  const bundles = new BundleFiles(root, { debug: log, info: log, warn: log, error: log });
  const read = (basename: string, tag?: string) =>
    bundles.find(basename, tag ? new Intl.Locale(tag) : null)?.getString('a') ?? null;
  return { bundles, read, write, warnings };
}

test('reads a bundle however it was saved', () => {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le']) {
    for (const addBOM of [true, false]) {
      for (const end of ['\n', '\r\n', '\r']) {
        const { read } = open({ 'i18n/m': iconv.encode(`a=é \\${end}  世界${end}b=2${end}`, encoding, { addBOM }) });
        assert.equal(read('m'), 'é 世界', `${encoding} ${addBOM} ${JSON.stringify(end)}`);
      }
    }
  }
});

test('falls back to ISO-8859-1 with a warning, unless the file names its encoding', () => {
  const { read, warnings } = open({
    'i18n/old': iconv.encode('a=Größe 5 €', 'cp1252'),
    'i18n/named': iconv.encode('# pageEncoding=Shift_JIS\na=日本語', 'shift_jis'),
  });
  assert.equal(read('named'), '日本語');
  assert.deepEqual(warnings, []);
  assert.equal(read('old'), 'Größe 5 €');
  assert.match(warnings.join(), /WEB-INF\/i18n\/old.properties is not UTF-8/);
});

test('gives the position of a stray byte in a UTF-8 file', () => {
  const { read } = open({ 'i18n/m': Buffer.concat([Buffer.from('a=é\nb='), Buffer.from([0xe9, 0x20])]) });
  assert.throws(() => read('m'), /m\.properties:2:3: .* not valid UTF-8.*pageEncoding/);
});

test('finds bundles by package, script, region and old language code', () => {
  const { read } = open({
    'classes/shop/m': 'a=root',
    'classes/shop/m_zh_TW': 'a=tw',
    'classes/shop/m_zh_Hans': 'a=simplified',
    'classes/shop/m_iw': 'a=hebrew',
    'classes/shop/m_de': 'b=other',
  });
  const found = ['zh-Hant', 'zh-CN', 'he-IL', 'de-AT', 'fr'].map((tag) => read('shop.m', tag));
  assert.deepEqual(found, ['tw', 'simplified', 'hebrew', 'root', null]);
});

test('reads nothing outside its folders', () => {
  const { read } = open({ secret: 'a=secret', 'i18n/m': 'a=1' });
  for (const basename of ['../secret', '..\\secret', '/secret', 'm\0', '']) assert.equal(read(basename), null);
});

test('sees a changed, a new and a deleted file once refreshed', () => {
  const { bundles, read, write } = open({ 'i18n/m': 'a=1' });
  assert.equal(read('m'), '1');
  fs.utimesSync(write('i18n/m', 'a=2'), 1000, 1000);
  const german = write('i18n/m_de', 'a=eins');
  bundles.refresh();
  assert.deepEqual([read('m'), read('m', 'de')], ['2', 'eins']);
  fs.rmSync(german);
  bundles.refresh();
  assert.equal(read('m', 'de'), null);
});
