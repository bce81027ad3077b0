// The link between supervisor and application: a loopback connection for each of the client's, opened by a greeting.
import { once } from 'node:events';
import net, { type AddressInfo, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Greeting } from './messages.ts';

/** In the application's process: listens for the supervisor, and returns the port. */
export async function openInlet(secret: string, accept: (socket: Socket) => void): Promise<number> {
  const inlet = net.createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    socket.on('error', () => {});
    socket.once('data', (line) => {
      const greeting = parseGreeting(line);
      if (greeting?.secret !== secret) return void socket.destroy();
      for (const [name, value] of Object.entries(greeting.socket)) Object.defineProperty(socket, name, { value });
      accept(socket);
      socket.write('\n');
    });
  });
  await once(inlet.listen(0, '127.0.0.1'), 'listening');
  return (inlet.address() as AddressInfo).port;
}

/** In the supervisor: a connection that stands for `client`, ready for HTTP. */
export function connectToInlet(port: number, secret: string, client: Socket): Promise<Socket> {
  const { remoteAddress, remotePort, remoteFamily, localAddress, localPort, encrypted } = client as TLSSocket;
  const greeting: Greeting = {
    secret,
    socket: { remoteAddress, remotePort, remoteFamily, localAddress, localPort, encrypted },
  };
  return new Promise((resolve, reject) => {
    const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
    socket.on('error', reject).once('close', () => reject(new Error('the connection was closed')));
    socket.once('data', () => resolve(socket)).write(JSON.stringify(greeting));
  });
}

function parseGreeting(line: Buffer): Greeting | null {
  try {
    return JSON.parse(line.toString()) as Greeting | null;
  } catch {
    return null;
  }
}
