/** What the protocol's rules read of a request. An `HttpServletRequest` fits, so a filter's wrapper has its say. */
export interface RequestView {
  getMethod(): string;
  getRequestURI(): string;
  getContentType(): string | null;
  getHeader(name: string): string | null;
  getHeaders(name: string): string[];
}
