import { setImmediate as nextTurn } from 'node:timers/promises';
import type { HttpSession } from 'tspages';
import { bindingResult, Controller, GetMapping, modelAttribute, PostMapping, httpSession, view } from 'tspages/mvc';
import { z } from 'zod';
import { DATA } from '../data.mjs';

const { countries, customer, departments } = DATA;
const orders = DATA.orders.map((order: { placed: number }) => ({ ...order, placed: new Date(order.placed) }));

const required = z.string().min(1, 'Fill this in.');
const schema = z.object({
  name: required,
  email: required,
  phone: required,
  company: required,
  street: required,
  city: required,
  zip: required,
  note: required,
  country: required,
});

@Controller()
export class ShopController {
  @GetMapping('/sign-in', httpSession())
  signIn(current: HttpSession) {
    current.setAttribute('user', customer.name);
    return view('signed-in');
  }

  @GetMapping('/account')
  account() {
    return view('account', { customer, countries });
  }

  @PostMapping('/account', modelAttribute('customer', schema), bindingResult())
  save() {
    return view('account', { countries });
  }

  @GetMapping('/orders')
  orders() {
    return view('orders', { orders });
  }

  @GetMapping('/orders/awaited')
  async awaitedOrders() {
    return view('orders', { orders: await nextTurn(orders) });
  }

  @GetMapping('/stock')
  stock() {
    return view('stock', { departments });
  }
}
