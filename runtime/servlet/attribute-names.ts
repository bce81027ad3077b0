/** Followed by `request_uri`, `servlet_path` and so on: the paths of the request before its first forward. */
export const FORWARD_PREFIX = 'jakarta.servlet.forward.';
/** Followed by `request_uri`, `servlet_path` and so on: the paths of the resource being included. */
export const INCLUDE_PREFIX = 'jakarta.servlet.include.';
/** Followed by `status_code`, `exception` and so on: what an error page is told. */
export const ERROR_PREFIX = 'jakarta.servlet.error.';
/** The error that a page hands to its `errorPage`. */
export const PAGE_EXCEPTION_ATTRIBUTE = 'jakarta.servlet.jsp.jspException';

/** Followed by the name of a JSTL setting, and in an attribute by its scope. */
export const FORMAT_PREFIX = 'jakarta.servlet.jsp.jstl.fmt.';
/** The locale in which `fmt:` tags format for this request. */
export const FORMAT_LOCALE_ATTRIBUTE = `${FORMAT_PREFIX}locale.request`;

/** By this a view asks for one `tsp:fragment` of its page. */
export const FRAGMENT_ATTRIBUTE = 'tspages.fragment';
/** Set while a dispatcher handles the request. */
export const DISPATCH_ATTRIBUTE = 'tspages.dispatch';
/** The nonce that pages give their scripts. An application's own attribute `cspNonce` changes no page. */
export const NONCE_ATTRIBUTE = 'tspages.nonce';
