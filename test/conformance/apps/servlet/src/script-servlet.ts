import { HttpServlet, type HttpServletRequest, type HttpServletResponse } from 'tspages';
import { split, type Call, type Commands } from './command.ts';
import { dispatchCommands } from './dispatch-commands.ts';
import { PLAIN_TEXT, say } from './output.ts';
import { requestCommands } from './request-commands.ts';
import { responseCommands } from './response-commands.ts';
import { scopeCommands } from './scope-commands.ts';
import { sessionCommands } from './session-commands.ts';

const commands: Commands = {
  ...requestCommands,
  ...responseCommands,
  ...dispatchCommands,
  ...scopeCommands,
  ...sessionCommands,
  attempt,
};

async function run(call: Call, step: string): Promise<void> {
  const [name, argument] = split(step);
  const command = commands[name];
  if (!command) throw new Error(`no such command: ${name}`);
  await command(call, argument);
}

async function attempt(call: Call, step: string): Promise<void> {
  try {
    await run(call, step);
  } catch {
    say(call.response, `refused ${split(step)[0]}`);
  }
}

/**
 * Runs the commands in the parameter that bears its own name, so that each servlet of a dispatch has its own script:
 * `/a?a=print:hello&a=include:/b&b=paths`. With no such parameter it runs its `script` init parameter.
 */
export class ScriptServlet extends HttpServlet {
  override async service(request: HttpServletRequest, response: HttpServletResponse): Promise<void> {
    const fallback = this.getInitParameter('script') ?? 'paths query';
    const script = request.getParameterValues(this.getServletName()) ?? fallback.split(' ');
    response.setContentType(PLAIN_TEXT);
    for (const step of script) await run({ servlet: this, request, response }, step);
  }
}
