export const TOKEN = /^[!#$%&'*+.^`|~\w-]+$/;

/** Whether `value` can be the name of a header or a cookie. */
export const isToken = (value: unknown): boolean => typeof value === 'string' && TOKEN.test(value);
