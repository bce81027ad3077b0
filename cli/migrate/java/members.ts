// The methods that have a translation. A row is `Class names(parameters) result code`:
// - A parameter is a type, or `*` for any. `text` is any value as Java prints it, and `regex` is a literal pattern.
// - In a result, E, K and V are the receiver's type parameters, and `!` means never null.
// - In the code, `$0` is the receiver and `$1` the first argument. With no code, the call stays as it is.

const TABLE = String.raw`
Object equals(*) boolean java.equals($0, $1)
Object toString() String! java.text(java.notNull($0))
String length() int $0.length
String isEmpty() boolean ($0.length === 0)
String trim() String! java.trim($0)
String toUpperCase|toLowerCase() String!
String equalsIgnoreCase(*) boolean ($0.toLowerCase() === $1?.toLowerCase())
String contains(String) boolean $0.includes(java.notNull($1))
String startsWith|endsWith(String) boolean $0.$name(java.notNull($1))
String indexOf|lastIndexOf(String) int
String indexOf|lastIndexOf(char) int
String indexOf|lastIndexOf(String,int) int
String charAt(int) char java.at($0, $1)
String substring(int) String! java.substring($0, $1)
String substring(int,int) String! java.substring($0, $1, $2)
String concat(String) String! $0.concat(java.notNull($1))
String replace(text,text) String! $0.replaceAll($1, () => $2)
String replaceAll(regex,replacement) String! $0.replace(new RegExp($1, 'g'), $2)
String replaceFirst(regex,replacement) String! $0.replace(new RegExp($1), $2)
String matches(regex) boolean java.matches($0, $1)
String split(regex) String[] java.split($0, $1)
String compareTo(String) int java.compare($0, $1)
String hashCode() int java.hashCode($0)
String toCharArray() char[] $0.split('')
StringBuilder append(text) StringBuilder
StringBuilder length() int $0.toString().length
Integer intValue() int java.notNull($0)
Integer|Long longValue() long java.notNull($0)
Integer|Long|Double doubleValue() double java.notNull($0)
Double|Long intValue() int java.toInt(java.notNull($0))
Double toString() String! java.decimal(java.notNull($0))
Boolean booleanValue() boolean java.notNull($0)
List size() int $0.length
List isEmpty() boolean ($0.length === 0)
List get(int) E java.at($0, $1)
List set(int,E) E java.setAt($0, $1, $2)
List add(E) void $0.push($1)
List addAll(*) void $0.push(...$1)
List remove(int) E java.removeAt($0, $1)
List contains(*) boolean $0.includes($1)
List indexOf(*) int
List clear() void $0.splice(0)
Set|Map size() int $0.size
Set|Map isEmpty() boolean ($0.size === 0)
Set|Map clear() void
Set add(E) boolean java.add($0, $1)
Set contains(*) boolean $0.has($1)
Set remove(*) boolean $0.delete($1)
Collection size() int [...$0].length
Collection isEmpty() boolean ([...$0].length === 0)
Collection contains(*) boolean [...$0].includes($1)
List|Set|Collection iterator() Iterator<E> java.iterator($0)
Map get(*) V ($0.get($1) ?? null)
Map getOrDefault(*,V) V java.getOrDefault($0, $1, $2)
Map put(K,V) V java.put($0, $1, $2)
Map remove(*) void $0.delete($1)
Map containsKey(*) boolean $0.has($1)
Map keySet() Set<K> new Set<any>($0.keys())
Map values() Collection<V> [...$0.values()]
Map entrySet() Set<Entry<K,V>> new Set<any>($0.entries())
Entry getKey() K $0[0]
Entry getValue() V $0[1]
Iterator|Enumeration hasNext|hasMoreElements() boolean $0.hasNext()
Iterator|Enumeration next|nextElement() E $0.next()
Throwable getMessage() String $0.message
Throwable printStackTrace() void console.error($0)
Cookie getName() String! $0.name
Cookie getValue() String! $0.value
Cookie setMaxAge(int) void $0.maxAge = $1 < 0 ? undefined : $1
Cookie setPath(String) void $0.path = $1
Cookie setHttpOnly(boolean) void $0.httpOnly = $1
Cookie setSecure(boolean) void $0.secure = $1
Principal getName() String!
JspWriter print|write(markup) void out.write($1)
JspWriter println(markup) void out.write($1 + '\n')
JspWriter print(text) void out.print($1)
JspWriter write(String) void out.print(java.notNull($1))
JspWriter println(text) void out.println($1)
JspWriter println|newLine() void out.println()
JspWriter clear|clearBuffer() void
JspWriter flush() void await out.flush()
HttpServletRequest getParameter|getHeader(String) String
HttpServletRequest getParameterValues(String) String[] java.unlessEmpty($0.getParameterValues($1))
HttpServletRequest getParameterNames|getHeaderNames() Enumeration<String> java.iterator($0.$name())
HttpServletRequest getContextPath|getScheme|getServerName|getMethod|getRequestURI|getServletPath|getRemoteAddr|getProtocol() String!
HttpServletRequest getQueryString|getPathInfo|getRemoteUser|getContentType|getCharacterEncoding() String
HttpServletRequest getServerPort() int
HttpServletRequest getRequestURL() StringBuilder new java.StringBuilder(String($0.getRequestURL()))
HttpServletRequest isSecure() boolean
HttpServletRequest isUserInRole(String) boolean
HttpServletRequest getUserPrincipal() Principal
HttpServletRequest getCookies() Cookie[] java.unlessEmpty($0.getCookies())
HttpServletRequest getSession(boolean) HttpSession
HttpServletRequest|PageContext getSession() HttpSession
HttpServletRequest|HttpServletResponse setCharacterEncoding(String) void
HttpServletRequest|ServletContext getRequestDispatcher(String) RequestDispatcher $0.getRequestDispatcher($1)!
HttpServletRequest|HttpSession|PageContext|ServletConfig getServletContext() ServletContext
HttpServletRequest|HttpSession|ServletContext|PageContext getAttribute(String) Object
HttpServletRequest|HttpSession|ServletContext|PageContext setAttribute(String,*) void
HttpServletRequest|HttpSession|ServletContext|PageContext removeAttribute(String) void
HttpServletRequest|HttpSession|ServletContext getAttributeNames() Enumeration<String> java.iterator($0.$name())
HttpServletResponse sendRedirect|setContentType(String) void
HttpServletResponse setHeader|addHeader(String,String) void
HttpServletResponse setDateHeader|addDateHeader|setIntHeader(String,long) void
HttpServletResponse setStatus|sendError(int) void
HttpServletResponse sendError(int,String) void
HttpServletResponse getStatus() int
HttpServletResponse addCookie(Cookie) void
HttpServletResponse encodeURL|encodeRedirectURL(String) String!
HttpSession getId() String!
HttpSession isNew() boolean
HttpSession invalidate() void
HttpSession getMaxInactiveInterval() int
HttpSession setMaxInactiveInterval(int) void
ServletContext|ServletConfig getInitParameter(String) String
ServletContext getContextPath() String!
ServletContext getRealPath(String) String
PageContext findAttribute(String) Object
PageContext getAttribute(String,int) Object
PageContext setAttribute(String,*,int) void
PageContext getRequest() HttpServletRequest
PageContext getResponse() HttpServletResponse
PageContext forward|include(String) void await $0.$name($1)
RequestDispatcher forward|include(*,*) void await $0.$name($1, $2)
static:Integer parseInt|valueOf(String) int java.parseInt($1)
static:Integer valueOf(int) int $1
static:Long parseLong|valueOf(String) long java.parseLong($1)
static:Integer|static:Long toString(long) String! String($1)
static:Double parseDouble|valueOf(String) double java.parseDouble($1)
static:Double toString(double) String! java.decimal($1)
static:Boolean parseBoolean|valueOf(*) boolean (String($1).toLowerCase() === 'true')
static:String valueOf(text) String! $1
static:String join(String,Iterable) String! Array.from($2, java.text).join($1)
static:Math min|max(int,int) int Math.$name($1, $2)
static:Math min|max(long,long) long Math.$name($1, $2)
static:Math min|max|pow(double,double) double Math.$name($1, $2)
static:Math abs(int) int Math.abs($1)
static:Math abs(long) long Math.abs($1)
static:Math abs|ceil|floor|sqrt(double) double Math.$name($1)
static:Math round(double) long Math.round($1)
static:Math random() double Math.random()
static:System currentTimeMillis() long Date.now()
static:System.out|static:System.err println|print(text) void console.log($1)
static:Collections sort(List) void $1.sort(java.compare)
static:Collections reverse(List) void $1.reverse()
static:URLEncoder encode(String,utf8) String! java.urlEncode($1)
new:String new(String) String! $1
new:Integer new(int) int $1
new:StringBuilder|new:StringBuffer new() StringBuilder new java.StringBuilder()
new:StringBuilder|new:StringBuffer new(String) StringBuilder new java.StringBuilder($1)
new:ArrayList|new:LinkedList|new:Vector new() List []
new:ArrayList|new:Vector new(int) List []
new:ArrayList|new:LinkedList new(Iterable) List [...$1]
new:LinkedHashMap new() Map new Map()
new:LinkedHashSet new() Set new Set()
new:HashMap new() Map new java.HashMap()
new:HashSet new() Set new java.HashSet()
new:TreeMap new() Map new java.TreeMap()
new:TreeSet new() Set new java.TreeSet()
new:Cookie new(String,String) Cookie ({ name: $1, value: $2 })`;

export interface Member {
  readonly parameters: readonly string[];
  readonly result: string;
  readonly code: string;
}

const members = new Map<string, Member[]>();
for (const row of TABLE.trim().split('\n')) {
  const [, owners = '', names = '', list = '', result = '', given] = /^(\S+) (\S+)\((\S*)\) (\S+)(?: (.+))?$/.exec(
    row,
  )!;
  const parameters = list.split(',').filter(Boolean);
  const code = given ?? `$0.$name(${parameters.map((_, index) => `$${index + 1}`).join(', ')})`;
  for (const key of owners.split('|').flatMap((owner) => names.split('|').map((name) => `${owner} ${name}`))) {
    members.set(key, [...(members.get(key) ?? []), { parameters, result, code }]);
  }
}

/** The overloads, in the order in which to try them. */
export const membersOf = (owner: string, name: string): readonly Member[] => members.get(`${owner} ${name}`) ?? [];

const STATUSES = {
  OK: 200,
  NO_CONTENT: 204,
  MOVED_PERMANENTLY: 301,
  FOUND: 302,
  MOVED_TEMPORARILY: 302,
  BAD_REQUEST: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  INTERNAL_SERVER_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
};

/** The code and the type of static fields. */
export const CONSTANTS = new Map<string, readonly [code: string, type: string]>([
  ['Integer.MAX_VALUE', ['2147483647', 'int']],
  ['Integer.MIN_VALUE', ['(-2147483648)', 'int']],
  ['Boolean.TRUE', ['true', 'boolean']],
  ['Boolean.FALSE', ['false', 'boolean']],
  ['Math.PI', ['Math.PI', 'double']],
  ...['PAGE', 'REQUEST', 'SESSION', 'APPLICATION'].map(
    (scope) => [`PageContext.${scope}_SCOPE`, [`pageContext.${scope}_SCOPE`, 'int']] as const,
  ),
  ...Object.entries(STATUSES).map(
    ([name, status]) => [`HttpServletResponse.SC_${name}`, [`${status}`, 'int']] as const,
  ),
]);
