import { ExceptionHandler, GetMapping, pathVariable, RestController } from 'tspages/mvc';
import { createError, PaymentError, ShopError } from './errors.ts';

@RestController('/recovering')
export class RecoveringController {
  @GetMapping('/{kind}', pathVariable('kind'))
  fail(kind: string): string {
    throw createError(kind);
  }

  @ExceptionHandler(PaymentError)
  payment(error: PaymentError) {
    return { payment: error.message };
  }

  @ExceptionHandler(ShopError)
  shop(error: ShopError) {
    return `local for shop: ${error.message}`;
  }
}
