import { isXmlType } from '../../runtime/page/escape/content-kind.ts';
import type { PageSettings } from '../../runtime/page/page.ts';
import type { Context } from '../analyze/context/context.ts';
import { data, ts } from './code.ts';
import type { Generator } from './generator.ts';
import { generateMethod, generateVariables } from './render-method.ts';

export function generatePageClass(name: string, declared: PageSettings, g: Generator): void {
  const { scripts, tree, contexts } = g.analysis;
  const settings: PageSettings = {
    ...declared,
    isXhtml: (declared.kind === 'html' && isXmlType(declared.contentType)) || undefined,
    endsOpen: isInTagOrScript(contexts.end) || undefined,
  };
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

function isInTagOrScript(context: Context): boolean {
  if (context.language !== 'html') return false;
  return context.state === 'rawText' ? context.inner !== null : !/^(text|comment|declaration)$/.test(context.state);
}
