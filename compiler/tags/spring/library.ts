import { compileError } from '../../compile-error.ts';
import { libraryOf, type Library } from '../definition.ts';
import * as binding from './binding.ts';
import { argument, escapeBody, htmlEscape, message, theme } from './messages.ts';
import { param, url } from './url.ts';

const supported = libraryOf({ message, theme, argument, url, param, ...binding, htmlEscape, escapeBody });

/** Spring's `spring:` library. */
export const spring: Library = {
  ...supported,
  tag(name, span) {
    if (name !== 'eval' && name !== 'transform') return supported.tag(name, span);
    throw compileError('TSP_UNSUPPORTED', span, `spring:${name}`, 'Use ${…}, fmt:formatNumber or fmt:formatDate.');
  },
};
