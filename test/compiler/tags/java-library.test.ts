import assert from 'node:assert/strict';
import { test } from 'node:test';
import { render } from '../../support/pages.ts';

const TLD =
  '<taglib><uri>urn:käse</uri>\n<tag-file><name>box</name><path>/WEB-INF/tags/a.tag</path></tag-file></taglib>';

for (const [name, content] of Object.entries({
  'a byte order mark and CRLF': `\ufeff${TLD.replace('\n', '\r\n')}`,
  'UTF-16': Buffer.from(`\ufeff${TLD}`, 'utf16le'),
  'UTF-16 and no mark': Buffer.from(TLD, 'utf16le').swap16(),
  'ISO-8859-1': Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${TLD}`, 'latin1'),
  'a wrong claim of UTF-16': `<?xml version="1.0" encoding="UTF-16"?>${TLD}`,
  'character references': TLD.replace('ä', '&#228;').replace('box', 'b&#x6F;x'),
  'namespace prefixes': TLD.replace(/<\/?/g, '$&j:'),
  attributes: TLD.replace(/<(uri|tag-file)>/g, '<$1 id="$1">'),
  CDATA: TLD.replace('box', '<![CDATA[box]]>').replace('<uri>', '<example><![CDATA[<!-- <tag-file>]]></example><uri>'),
  comments: TLD.replace('<name>', '<!-- <![CDATA[ <name>old</name> --><name>'),
  'a slip elsewhere': TLD.replace('<uri>', '<description>a & b<br></description><uri>'),
})) {
  test(`a .tld with ${name}`, async () => {
    const page = '<%@ taglib prefix="s" uri="urn:käse" %><s:box/>';
    assert.equal(await render({ 'page.tsp': page, 'WEB-INF/s.tld': content, 'WEB-INF/tags/a.tag': 'box' }), 'box');
  });
}
