import { safeNext, type HttpServletRequest, type HttpSession } from 'tspages';
import { bindingResult, Controller, GetMapping, httpSession, inject, modelAttribute, PostMapping } from 'tspages/mvc';
import { servletRequest, view, type BindingResult } from 'tspages/mvc';
import { z } from 'zod';
import { Accounts, type Credentials } from './accounts.ts';

const signInForm = z.object({
  name: z.string().trim().toLowerCase().min(1),
  password: z.string().min(1),
});

@Controller()
export class SignInController {
  readonly #accounts = inject(Accounts);

  @GetMapping('/sign-in')
  blank() {
    return view('sign-in', { form: {}, demo: this.#accounts.demo() });
  }

  @PostMapping('/sign-in', modelAttribute('form', signInForm), bindingResult(), servletRequest())
  async signIn(form: Credentials | undefined, result: BindingResult, request: HttpServletRequest) {
    if (form && !(await this.#accounts.verify(form))) result.reject('wrong_password');
    if (!form || result.hasErrors()) return view('sign-in', { demo: this.#accounts.demo() }, { status: 422 });

    // Whoever knew the id before the sign-in gains nothing from it.
    request.changeSessionId();
    request.getSession().setAttribute('staff', form.name);
    return `redirect:${safeNext(request)}`;
  }

  @PostMapping('/sign-out', httpSession())
  signOut(session: HttpSession) {
    session.invalidate();
    return 'redirect:/';
  }
}
