import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findCharset, indexOfInvalid, requireCharset } from '../../../runtime/http/charset.ts';
import { addUrlEncoded } from '../../../runtime/http/parameters.ts';
import { encodePath, parseTarget } from '../../../runtime/http/uri.ts';

const runs = { seed: 1, numRuns: 2000 };

test('any target is refused with 400 or gives a clean path that encodes back to itself', () => {
  const pieces = fc.constantFrom(...'/ / . .. a é ; ? % %2e %2F %5c %00 %25 %C3%A9 %3B %20 \\'.split(' '));
  const check = (parts: string[]) => {
    let path;
    try {
      ({ path } = parseTarget(`/${parts.join('')}`));
    } catch (error) {
      return assert.equal((error as { status?: number }).status, 400);
    }
    assert.doesNotMatch(path, /^[^/]|\/\/|\/\.\.?(\/|$)|[\\\0]/);
    assert.equal(parseTarget(encodePath(path)).path, path);
  };
  fc.assert(fc.property(fc.array(pieces), check), runs);
});

test('any parameter that a browser encodes reads back as itself', () => {
  const text = (minLength: number) => fc.string({ unit: 'binary', minLength });
  const check = (name: string, value: string) => {
    const parameters = new Map<string, string[]>();
    addUrlEncoded(parameters, String(new URLSearchParams([[name, value]])));
    assert.deepEqual([...parameters], [[name, [value]]]);
  };
  fc.assert(fc.property(text(1), text(0), check), runs);
});

test("finds charsets by Java's names, and nothing that is not one", () => {
  const names = {
    UTF8: 'UTF-8',
    '8859_1': 'ISO-8859-1',
    ISO8859_15: 'ISO-8859-15',
    Cp1251: 'windows-1251',
    MS932: 'windows-31j',
    MS949: 'EUC-KR',
    EUC_CN: 'GB2312',
    KOI8_R: 'KOI8-R',
    MacRoman: 'macintosh',
    Big5_HKSCS: 'Big5-HKSCS',
    Cp437: 'Cp437',
  };
  for (const [label, name] of Object.entries(names)) assert.equal(findCharset(label)?.name, name);
  for (const label of ['', 'hex', 'UTF-7', '__proto__', 'toString', 'ISO-8859-12', 'a b'])
    assert.equal(findCharset(label), null, label);
});

test('tells invalid bytes from a replacement character that was written as such', () => {
  const at = (hex: string, charset: string) => indexOfInvalid(Buffer.from(hex, 'hex'), requireCharset(charset));
  assert.deepEqual([at('61efbfbd', 'UTF-8'), at('efbfbdc3a9ff', 'UTF-8')], [-1, 2]);
  assert.deepEqual([at('6180', 'Cp1252'), at('6181', 'Cp1252'), at('d6d0d6', 'GBK')], [-1, 1, 1]);
  assert.equal(at('fffe6100fdff', 'UTF-16'), -1);
});
