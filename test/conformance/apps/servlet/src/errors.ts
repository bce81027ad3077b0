export class ShopError extends Error {}
export class PaymentError extends ShopError {}
export class StockError extends ShopError {}
export class SoldOutError extends StockError {}

export function createError(kind: string): Error {
  const message = `${kind} failed`;
  switch (kind) {
    case 'shop':
      return new ShopError(message);
    case 'payment':
      return new PaymentError(message);
    case 'stock':
      return new StockError(message);
    case 'soldOut':
      return new SoldOutError(message);
    default:
      return new Error(message);
  }
}
