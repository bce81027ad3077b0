import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openPages } from '../../support/pages.ts';

const CONFINED = {
  'include.tsp': '<jsp:include page="/help/${t}.tsp"/>',
  'relative.tsp': '<jsp:include page="help/${t}.tsp"><jsp:param name="a" value="../b"/></jsp:include>',
  'joined.tsp': `<jsp:include page="\${'/help/' += t += '.tsp'}"/>`,
  'script.tsp': `<jsp:include page="<%= '/help/' + request.getAttribute('t') + '.tsp' %>"/>`,
  'body.tsp': '<jsp:include><jsp:attribute name="page">/help/${t}.tsp</jsp:attribute></jsp:include>',
  'forward.tsp': '<jsp:forward page="/help/${t}.tsp"/>',
  'import.tsp': '<c:import url="/help/${t}.tsp"/>',
  'deep/up.tsp': '<jsp:include page="../help/${t}.tsp"/>',
};
const pages = openPages({ ...CONFINED, 'help/a..b.tsp': 'help', 'secret.tsp': 'secret' });

for (const page of Object.keys(CONFINED)) {
  test(`a value cannot climb out of the folder that ${page} names`, async () => {
    assert.equal(await pages.render(page, { t: 'a..b' }), 'help');
    for (const t of ['../secret', 'x/../../secret', '../secret.tsp?', './/../secret']) {
      await assert.rejects(pages.render(page, { t }), { code: 'TSP_PATH_CLIMBS' });
    }
    for (const t of ['%2e%2e/secret', '..;/secret', '..%2fsecret', '..\\secret']) {
      await assert.rejects(pages.render(page, { t }));
    }
  });
}

test('nor can the name of a page to render', async () => {
  await assert.rejects(pages.render('help/../secret.tsp'), { code: 'TSP_PATH_CLIMBS' });
});
