import type { Deployment } from '../../runtime/container/config/deployment.ts';
import { withAddress, type Address } from '../../runtime/container/config/server-options.ts';
import { Server } from '../../runtime/container/hosts/server.ts';
import { deploymentFromBuild } from '../../app/built-deployment.ts';
import { carryWrittenFiles } from '../../app/build/written-files.ts';
import { loadEnv } from '../../app/env.ts';
import { addressOf, type Invocation, type Outcome } from '../invocation.ts';
import { stopOnSignal, surviveStrayErrors } from '../lifetime.ts';

export async function run(invocation: Invocation): Promise<Outcome> {
  const { workers, policy } = invocation.flags;
  loadEnv(invocation.dir, invocation.envFiles);
  carryWrittenFiles(invocation.dir);
  if (workers || policy) return (await import('../cluster/supervise.ts')).supervise(invocation);
  const address = addressOf(invocation);
  const serving = serve(await deploymentFromBuild(invocation.dir), address);
  // From here on the saved sessions may have left their file, so even an early stop has to be graceful.
  stopOnSignal(async () => (await serving).server.close(), ['SIGHUP']);
  const { server, urls } = await serving;
  for (const url of urls) server.logger.info({}, `Listening on ${url}`);
  return 'serving';
}

/** Starts the application in this process, and only then opens its ports. */
async function serve(deployment: Deployment, address: Address): Promise<{ server: Server; urls: string[] }> {
  const server = new Server(withAddress(deployment.config.server, address));
  try {
    const { contextPath } = await server.deploy(deployment);
    const urls = (await server.listen()).map(({ url }) => new URL(`${contextPath}/`, url).href);
    surviveStrayErrors(server.logger);
    return { server, urls };
  } catch (error) {
    // Deploying has taken the saved sessions from their file, and stopping puts them back.
    await server.close();
    throw error;
  }
}
