import { defineApp, type Filter } from 'tspages';
import model from './webapp/WEB-INF/model.json';

const exposeModel: Filter = {
  doFilter(request, response, chain) {
    for (const [name, value] of Object.entries(structuredClone(model))) request.setAttribute(name, value);
    request.setAttribute('when', new Date('2024-03-09T14:05:07Z'));
    request.setAttribute(
      'ranks',
      new Map([
        ['gold', 1],
        ['silver', 2],
      ]),
    );
    request.setAttribute('labels', new Set(['new', 'sale']));
    return chain.doFilter(request, response);
  },
};

export default defineApp({
  contextPath: '/app',
  initParams: { support: 'help-desk' },
  filters: [{ name: 'model', filter: exposeModel, urlPatterns: ['/*'] }],
});
