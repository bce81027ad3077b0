import type { HttpServletRequest } from '../runtime/servlet/servlet-request.ts';
import type { HttpServletResponse } from '../runtime/servlet/servlet-response.ts';
import { toJson } from '../runtime/mvc/results/message-converters.ts';
import type { View } from '../runtime/mvc/view/view-resolver.ts';

interface JsonViewOptions {
  /** The attributes to write. Default all, those of advice and interceptors too. */
  modelKeys?: readonly string[];
  /** Writes the value itself when there is only one attribute. Default `false`. */
  extractValueFromSingleKeyModel?: boolean;
}

/** Writes the model as a JSON object. */
export class JsonView implements View {
  readonly contentType = 'application/json';
  readonly #options: JsonViewOptions;

  constructor(options: JsonViewOptions = {}) {
    this.#options = options;
  }

  render(model: ReadonlyMap<string, unknown>, _request: HttpServletRequest, response: HttpServletResponse): void {
    const { modelKeys, extractValueFromSingleKeyModel } = this.#options;
    const entries = [...model].filter(([name]) => modelKeys?.includes(name) ?? true);
    const value = extractValueFromSingleKeyModel && entries.length === 1 ? entries[0]![1] : Object.fromEntries(entries);
    response.setContentType(this.contentType);
    response.getWriter().write(toJson(value));
  }
}
