import { defineApp } from 'tspages';

const ROLES = new Map([
  ['sam', ['staff']],
  ['ada', ['admin']],
  ['max', []],
]);

export default defineApp({
  security: {
    authenticate(request) {
      const [name = '', password] = atob(request.getHeader('authorization')?.slice('Basic '.length) ?? '').split(':');
      return password === 'secret' && ROLES.has(name) ? { name, roles: ROLES.get(name) } : null;
    },
    challenge: 'Basic realm="Cases"',
    constraints: [
      { urlPatterns: ['/staff/*'], roles: ['staff'] },
      { urlPatterns: ['/staff/open/*', '/staff/notice.txt'] },
      { urlPatterns: ['/staff/admin/*'], roles: ['admin'] },
      { urlPatterns: ['/members/*'], roles: ['**'] },
      { urlPatterns: ['/closed/*'], roles: [] },
      { urlPatterns: ['*.csv'], roles: ['admin'] },
      { urlPatterns: ['/exact.txt'], roles: ['staff'] },
      { urlPatterns: ['/either/*'], roles: ['staff'] },
      { urlPatterns: ['/either/*'], roles: ['admin'] },
      { urlPatterns: ['/denied/*'], roles: ['staff'] },
      { urlPatterns: ['/denied/*'], roles: [] },
      { urlPatterns: ['/opened/*'], roles: ['staff'] },
      { urlPatterns: ['/opened/*'] },
      { urlPatterns: ['/anyone/*'], roles: ['admin'] },
      { urlPatterns: ['/anyone/*'], roles: ['**'] },
      { urlPatterns: ['/wiki/*'], methods: ['GET'] },
      { urlPatterns: ['/wiki/*'], methods: ['POST'], roles: ['staff'] },
      { urlPatterns: ['/staff/post-only/*'], methods: ['POST'], roles: ['staff'] },
      { urlPatterns: ['/welcome/index.html'], roles: ['staff'] },
    ],
  },
});
