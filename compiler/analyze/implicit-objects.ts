export const EL_SCOPES = new Map([
  ['pageScope', 'page'],
  ['requestScope', 'request'],
  ['sessionScope', 'session'],
  ['applicationScope', 'application'],
]);

/** Those that runtime/page/implicit-maps.ts provides. */
export const EL_MAPS = new Set(['param', 'paramValues', 'header', 'headerValues', 'cookie', 'initParam']);

/** Called by their bare names. */
export const EL_FUNCTIONS = new Set(['raw', 'encodeURIComponent']);

export const EL_IMPLICIT_OBJECTS = ['pageContext', ...EL_SCOPES.keys(), ...EL_MAPS];
