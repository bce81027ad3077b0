import {
  Controller,
  GetMapping,
  model,
  ModelAttribute,
  modelAttribute,
  PostMapping,
  requestParam,
  SessionAttributes,
  sessionStatus,
  type Model,
  type SessionStatus,
} from 'tspages/mvc';
import { petSchema, type Pet } from './schemas.ts';

@Controller('/cart')
@SessionAttributes('items', 'draft')
export class CartController {
  @ModelAttribute('items')
  items(): string[] {
    return [];
  }

  @GetMapping('')
  show() {
    return 'cart';
  }

  @PostMapping('/add', requestParam('item'), model())
  add(item: string, model: Model) {
    model.addAttribute('items', [...(model.getAttribute('items') as string[]), item]);
    model.addAttribute('message', `added ${item}`);
    return 'cart';
  }

  @PostMapping('/start', model())
  start(model: Model) {
    model.addAttribute('draft', { name: null, age: null } satisfies Pet);
    return 'redirect:/cart';
  }

  @PostMapping('/draft', modelAttribute('draft', petSchema))
  draft(_draft: Pet) {
    return 'cart';
  }

  @PostMapping('/finish', sessionStatus())
  finish(status: SessionStatus) {
    status.setComplete();
    return 'cart';
  }
}
