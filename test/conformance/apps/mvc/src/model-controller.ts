import {
  Controller,
  GetMapping,
  model,
  ModelAttribute,
  requestParam,
  ResponseBody,
  string,
  type Model,
} from 'tspages/mvc';

@Controller('/models')
export class ModelController {
  @ModelAttribute('name', requestParam('who', string, { default: 'guest' }))
  name(who: string) {
    return who.toUpperCase();
  }

  @ModelAttribute('message')
  async message() {
    return 'prepared';
  }

  @GetMapping('/page')
  page() {
    return 'show';
  }

  @GetMapping('/replaced', model())
  replaced(model: Model) {
    model.addAttribute('message', 'replaced');
    return 'show';
  }

  @GetMapping('/seen', model())
  @ResponseBody()
  seen(model: Model) {
    return `site=${model.getAttribute('site')} name=${model.getAttribute('name')}`;
  }
}
