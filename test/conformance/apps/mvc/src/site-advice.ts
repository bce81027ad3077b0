import type { HttpServletRequest } from 'tspages';
import {
  ControllerAdvice,
  ExceptionHandler,
  ModelAttribute,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  servletRequest,
  view,
} from 'tspages/mvc';
import { ClosedError, ShopError, StockError } from './errors.ts';

@ControllerAdvice()
export class SiteAdvice {
  @ModelAttribute('site')
  site() {
    return 'Pet shop';
  }

  @ExceptionHandler(ShopError)
  @ResponseStatus(409)
  @ResponseBody()
  shop(error: ShopError) {
    return `advice for shop: ${error.message}`;
  }

  @ExceptionHandler(StockError, servletRequest())
  stock(error: StockError, request: HttpServletRequest) {
    return new ResponseEntity(`advice for stock: ${error.message} at ${request.getRequestURI()}`, { status: 422 });
  }

  @ExceptionHandler(ClosedError)
  @ResponseStatus(503)
  closed(error: ClosedError) {
    return view('problem', { reason: error.message });
  }
}
