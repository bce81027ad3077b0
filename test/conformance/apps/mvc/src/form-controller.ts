import {
  bindingResult,
  Controller,
  modelAttribute,
  PostMapping,
  RequestMapping,
  ResponseBody,
  type BindingResult,
} from 'tspages/mvc';
import { ownerSchema, type Owner } from './schemas.ts';

@Controller('/forms')
export class FormController {
  @RequestMapping('/owner', modelAttribute('owner', ownerSchema))
  @ResponseBody()
  owner(owner: Owner) {
    return owner;
  }

  @PostMapping('/checked', modelAttribute('owner', ownerSchema), bindingResult())
  @ResponseBody()
  checked(_owner: unknown, result: BindingResult) {
    return `errors=${result.hasErrors()} name=${result.hasFieldErrors('name')} age=${result.hasFieldErrors('age')}`;
  }

  @PostMapping('/page', modelAttribute('owner', ownerSchema))
  page(_owner: Owner) {
    return 'owner';
  }
}
