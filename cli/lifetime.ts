import type { Logger } from '../runtime/support/logger.ts';

/** What a terminal sends to all its processes to end them. On Windows, SIGHUP means that its window is closing. */
export const TERMINAL_SIGNALS = process.platform === 'win32' ? ['SIGINT', 'SIGBREAK', 'SIGHUP'] : ['SIGINT'];

/** Ends the process once its output is flushed: writes to a pipe are not always synchronous. */
export async function exit(status: number): Promise<never> {
  await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
  process.exit(status);
}

/** Runs `stop` at SIGTERM, a terminal's signal or one of `others`, and exits with 0. A later signal exits at once. */
export function stopOnSignal(stop: () => Promise<void>, others: string[] = []): void {
  let firstAt: number | undefined;
  const onSignal = (signal: string) => {
    if (firstAt === undefined) {
      firstAt = performance.now();
      stop().then(
        () => exit(0),
        (error: unknown) => {
          console.error(error);
          return exit(1);
        },
      );
    } else if (performance.now() - firstAt > 500 && !others.includes(signal)) {
      // Under `npm start` one Ctrl-C arrives twice: from the terminal, and passed on by npm.
      process.exit(1);
    }
  };
  for (const signal of new Set(['SIGTERM', ...TERMINAL_SIGNALS, ...others])) process.on(signal, onSignal);
}

/** As in Tomcat, a fault in a timer or in a promise that nobody awaits is logged and costs no other request. */
export function surviveStrayErrors(logger: Logger): void {
  // A log reader that has gone away would otherwise turn each report into another error.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.on('unhandledRejection', (err) => logger.error({ err }, 'A promise that nothing awaits was rejected'));
  process.on('uncaughtException', (err) => logger.error({ err }, 'An error was thrown outside any request'));
}
