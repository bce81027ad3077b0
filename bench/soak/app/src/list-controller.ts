import { bindingResult, Controller, modelAttribute, PostMapping } from 'tspages/mvc';
import { z } from 'zod';

@Controller()
export class ListController {
  @PostMapping('/list', modelAttribute('form', z.object({ numbers: z.array(z.number()) })), bindingResult())
  save() {
    return 'list';
  }
}
