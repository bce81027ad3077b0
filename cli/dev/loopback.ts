// The link between supervisor and application: one loopback connection for each client connection.
// Each starts with a handshake, which proves that it is the supervisor's and gives the client's address.
import { once } from 'node:events';
import net, { type AddressInfo, type Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Handshake } from './messages.ts';

/** In the application's process: listens for the supervisor, and returns the port. */
export async function listenForSupervisor(secret: string, accept: (socket: Socket) => void): Promise<number> {
  const server = net.createServer({ noDelay: true, allowHalfOpen: true }, (socket) => {
    socket.on('error', () => {});
    socket.once('data', (line) => {
      const handshake = parseHandshake(line);
      if (handshake?.secret !== secret) return void socket.destroy();
      for (const [name, value] of Object.entries(handshake.socket)) Object.defineProperty(socket, name, { value });
      accept(socket);
      socket.write('\n');
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return (server.address() as AddressInfo).port;
}

/** In the supervisor: a connection that stands for `client`, ready for HTTP. */
export function connectToApp(port: number, secret: string, client: Socket): Promise<Socket> {
  const { remoteAddress, remotePort, remoteFamily, localAddress, localPort, encrypted } = client as TLSSocket;
  const handshake: Handshake = {
    secret,
    socket: { remoteAddress, remotePort, remoteFamily, localAddress, localPort, encrypted },
  };
  return new Promise((resolve, reject) => {
    const socket = net.connect({ port, host: '127.0.0.1', noDelay: true });
    socket.on('error', reject).once('close', () => reject(new Error('the connection was closed')));
    socket.once('data', () => resolve(socket)).write(JSON.stringify(handshake));
  });
}

function parseHandshake(line: Buffer): Handshake | null {
  try {
    return JSON.parse(line.toString()) as Handshake | null;
  } catch {
    return null;
  }
}
