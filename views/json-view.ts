import type { HttpServletRequest } from '../runtime/servlet/servlet-request.ts';
import type { HttpServletResponse } from '../runtime/servlet/servlet-response.ts';
import { toJson } from '../runtime/mvc/results/message-converters.ts';
import type { View } from '../runtime/mvc/view/view-resolver.ts';
import { requireOptionsOf } from '../runtime/support/options/options-of.ts';
import { anything, shape, texts } from '../runtime/support/options/rules.ts';

/** Which of the model's attributes a `JsonView` writes. */
export interface JsonViewOptions {
  /** The attributes to write. Default all, those of advice and interceptors too. */
  modelKeys?: readonly string[];
  /** Writes the value itself when there is only one attribute. Default `false`. */
  extractValueFromSingleKeyModel?: boolean;
}

/** Without `modelKeys`, an unknown option that could hold names was likely meant to keep the rest of the model private. */
function unknownKeys(key: string, options: Record<string, unknown>): 'refuse' | 'warn' {
  const isSetting = ['boolean', 'number'].includes(typeof options[key]) || /^(contentType|encoding)$/.test(key);
  return isSetting || options.modelKeys !== undefined ? 'warn' : 'refuse';
}

const rule = shape<JsonViewOptions>({ modelKeys: texts, extractValueFromSingleKeyModel: anything }, { unknownKeys });

/** Writes the model as a JSON object. */
export class JsonView implements View {
  readonly contentType = 'application/json';
  readonly #options: JsonViewOptions;

  constructor(options: JsonViewOptions = {}) {
    requireOptionsOf('JsonView', options, rule);
    // One name alone would otherwise be searched as text, and let its substrings through.
    this.#options = options.modelKeys === undefined ? options : { ...options, modelKeys: [options.modelKeys].flat() };
  }

  render(model: ReadonlyMap<string, unknown>, _request: HttpServletRequest, response: HttpServletResponse): void {
    const { modelKeys, extractValueFromSingleKeyModel } = this.#options;
    const entries = [...model].filter(([name]) => modelKeys?.includes(name) ?? true);
    const value = extractValueFromSingleKeyModel && entries.length === 1 ? entries[0]![1] : Object.fromEntries(entries);
    response.setContentType(this.contentType);
    response.getWriter().write(toJson(value));
  }
}
