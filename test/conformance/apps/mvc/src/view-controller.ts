import {
  Controller,
  GetMapping,
  inject,
  model,
  pathVariable,
  RequestMapping,
  ResponseStatus,
  view,
  type Model,
} from 'tspages/mvc';
import { Greeter } from './greeter.ts';

@Controller('/views')
export class ViewController {
  readonly #greeter = inject(Greeter);

  @RequestMapping('/named', model())
  named(model: Model) {
    model.addAttribute('message', this.#greeter.greet('Zoë'));
    return 'show';
  }

  @GetMapping('/object')
  object() {
    return view('show', { message: 'from view' });
  }

  @GetMapping('/merged', model())
  merged(model: Model) {
    model.addAttribute('name', 'from model');
    return view('show', { message: 'from view' });
  }

  @GetMapping('/status')
  status() {
    return view('show', { message: 'invalid' }, { status: 422 });
  }

  @GetMapping('/annotated')
  @ResponseStatus(202)
  annotated() {
    return 'show';
  }

  @GetMapping('/implied', model())
  implied(model: Model) {
    model.addAttribute('message', 'no name given');
  }

  @GetMapping('/missing')
  missing() {
    return 'no-such-page';
  }

  @GetMapping('/variable/{name}', pathVariable('name'))
  variable(_name: string) {
    return 'show';
  }

  @GetMapping('/shadowed/{name}', pathVariable('name'), model())
  shadowed(name: string, model: Model) {
    model.addAttribute('name', name.toUpperCase());
    return 'show';
  }

  @GetMapping('/paths')
  paths() {
    return 'paths';
  }

  @RequestMapping('/forward-controller')
  forwardToController() {
    return 'forward:/arguments/string?v=forwarded';
  }

  @GetMapping('/forward-page', model())
  forwardToPage(model: Model) {
    model.addAttribute('message', 'forwarded');
    return 'forward:/WEB-INF/pages/show.tsp';
  }

  @GetMapping('/forward-file')
  forwardToFile() {
    return 'forward:/static/hello.txt';
  }
}
