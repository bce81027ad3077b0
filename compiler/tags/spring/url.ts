import { linkOf } from '../../generate/attribute-code.ts';
import { call } from '../../generate/code.ts';
import { url as coreUrl } from '../core/urls.ts';
import type { TagDefinition } from '../definition.ts';
import { optionsOf } from '../fmt/shared.ts';
import { gatherParameters, parameterTag } from '../parameters.ts';
import { ESCAPES } from './messages.ts';

export const url: TagDefinition = {
  ...coreUrl,
  attributes: { ...coreUrl.attributes, ...ESCAPES },

  generate(element, g) {
    const parameters = gatherParameters(element, g);
    const link = call('$tsp.AuthoredCode.unlock', '$page', linkOf(element, 'value', g), "'link'");
    const built = call('$tsp.springUrl', '$page', link, parameters, g.value(element, 'context'));
    g.storeOrWrite(
      element,
      call('$tsp.spring.applyEscapes', '$page', built, optionsOf(element, g, ['value', 'context'])),
    );
  },
};

export const param = parameterTag(() => [url], 'spring:url');
