import { runtimeError } from '../../support/errors/index.ts';
import { andThen, isThenable, type MaybePromise } from '../../support/maybe-promise.ts';
import type { HandlerCall } from '../controllers/handler-call.ts';
import type { Argument, ArgumentTraits } from './argument.ts';
import type { Bindable, BoundValue } from './validated.ts';

/** Fills in one or two of the values, and gives a promise if it has to wait. */
type Step = (call: HandlerCall, values: unknown[]) => unknown;

/** The arguments of one method, checked and paired at start-up. */
export class ArgumentList {
  readonly takesResponse: boolean;
  readonly needsUser: boolean;
  readonly requiredPathVariables: readonly string[];
  readonly length: number;
  readonly #steps: readonly Step[];

  constructor(args: readonly (Argument<unknown> & ArgumentTraits)[], handlerName: string) {
    const odd = args.findIndex((argument) => typeof argument?.resolve !== 'function');
    if (odd >= 0) {
      throw runtimeError('TSP_BAD_MAPPING', handlerName, `argument ${odd + 1} is not a call such as model()`);
    }
    const resultIndexes = pairBindingResults(args, handlerName);
    this.takesResponse = args.some(({ kind }) => kind === 'response');
    this.requiredPathVariables = args.flatMap(({ requiredPathVariable }) => requiredPathVariable ?? []);
    this.needsUser = args.some(({ needsUser }) => needsUser);
    this.length = args.length;
    this.#steps = args.flatMap((argument, index) => {
      if (argument.kind === 'bindingResult') return [];
      const resultIndex = resultIndexes.get(index);
      return resultIndex === undefined ? plainStep(argument, index) : pairStep(argument as never, index, resultIndex);
    });
  }

  resolve(call: HandlerCall): MaybePromise<unknown[]> {
    return this.#resolveFrom(0, call, this.length === 0 ? [] : Array<unknown>(this.length));
  }

  #resolveFrom(start: number, call: HandlerCall, values: unknown[]): MaybePromise<unknown[]> {
    for (let i = start; i < this.#steps.length; i++) {
      const pending = this.#steps[i]!(call, values);
      if (isThenable(pending)) return Promise.resolve(pending).then(() => this.#resolveFrom(i + 1, call, values));
    }
    return values;
  }
}

function plainStep(argument: Argument<unknown>, index: number): Step {
  return (call, values) => {
    const value = argument.resolve(call);
    if (isThenable(value)) return value.then((settled) => void (values[index] = settled));
    values[index] = value;
    return undefined;
  };
}

function pairStep(argument: Bindable, index: number, resultIndex: number): Step {
  return (call, values) =>
    andThen<BoundValue, void>(argument.bind(call), ({ value, result }) => {
      values[index] = value;
      values[resultIndex] = result;
    });
}

/** A `bindingResult()` belongs to the nearest validated argument before it, or else to the first after it. */
function pairBindingResults(args: readonly ArgumentTraits[], handlerName: string): Map<number, number> {
  const pairs = new Map<number, number>();
  const isFree = ({ kind }: ArgumentTraits, index: number) => kind === 'validated' && !pairs.has(index);
  args.forEach(({ kind }, resultIndex) => {
    if (kind !== 'bindingResult') return;
    const before = args.slice(0, resultIndex).findLastIndex(isFree);
    const partner = before >= 0 ? before : args.findIndex(isFree);
    if (partner < 0) {
      throw runtimeError('TSP_BAD_MAPPING', handlerName, 'bindingResult() needs a modelAttribute or a requestBody');
    }
    pairs.set(partner, resultIndex);
  });
  return pairs;
}
