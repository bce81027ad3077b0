import {
  Controller,
  GetMapping,
  model,
  pathVariable,
  PostMapping,
  redirectAttributes,
  requestParam,
  ResponseBody,
  type Model,
  type RedirectAttributes,
} from 'tspages/mvc';

@Controller('/redirects')
export class RedirectController {
  @GetMapping('/plain', model())
  plain(model: Model) {
    model.addAttribute('message', 'stays here');
    return 'redirect:/views/named?x=1';
  }

  @GetMapping('/absolute')
  absolute() {
    return 'redirect:https://shop.test/landing';
  }

  @GetMapping('/variable/{name}', pathVariable('name'))
  variable(_name: string) {
    return 'redirect:/paths/pets/{name}/visits';
  }

  @GetMapping('/attributes', requestParam('q'), redirectAttributes())
  attributes(query: string, attributes: RedirectAttributes) {
    attributes.addAttribute('id', 7);
    attributes.addAttribute('q', query);
    attributes.addAttribute('page', 2);
    return 'redirect:/paths/ids/{id}';
  }

  @GetMapping('/appended', redirectAttributes())
  appended(attributes: RedirectAttributes) {
    attributes.addAttribute('page', 2);
    return 'redirect:/views/named?x=1#top';
  }

  @PostMapping('/flash', requestParam('message'), redirectAttributes())
  flash(message: string, attributes: RedirectAttributes) {
    attributes.addFlashAttribute('message', message);
    return 'redirect:/redirects/landing';
  }

  @PostMapping('/flash-for/{id}', pathVariable('id'), redirectAttributes())
  flashFor(id: string, attributes: RedirectAttributes) {
    attributes.addAttribute('for', id);
    attributes.addFlashAttribute('message', `saved ${id}`);
    return 'redirect:/redirects/inbox';
  }

  @GetMapping({ path: ['/landing', '/elsewhere'] })
  landing() {
    return 'show';
  }

  @GetMapping('/inbox', model())
  @ResponseBody()
  inbox(model: Model) {
    return `message=${model.getAttribute('message') ?? null}`;
  }
}
