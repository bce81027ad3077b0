import type { PageSettings } from '../../runtime/page/page.ts';
import { data, ts } from './code.ts';
import type { Generator } from './generator.ts';
import { generateMethod, generateVariables } from './render-method.ts';

export function generatePageClass(name: string, settings: PageSettings, g: Generator): void {
  const { scripts, tree } = g.analysis;
  g.block(`class ${name} extends $tsp.Page {`, () => {
    g.line(ts`readonly settings: $tsp.PageSettings = ${data(settings)!};`);
    for (const [method, authors] of Object.entries({ init: 'jspInit', destroy: 'jspDestroy' })) {
      if (!scripts.declaresInModule(authors)) continue;
      g.line('');
      g.block(`override async ${method}(): Promise<void> {`, () => g.line(`await ${authors}.call(this);`));
    }
    g.line('');
    generateMethod({ modifier: '', name: 'render', parameters: [['$page', '$tsp.Frame']] }, g, () => {
      generateVariables(g);
      g.body(tree.body);
    });
  });
}
