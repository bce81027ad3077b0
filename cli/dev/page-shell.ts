import { escapeHtml } from '../../runtime/page/escape/html.ts';

const STYLE = `
:root { color-scheme: light dark; --text: #1d2129; --faint: #646c7a; --page: #f6f7f9; --card: #fff; --rule: #dde1e7;
  --accent: #bf2233; --wash: #fdecee; }
@media (prefers-color-scheme: dark) {
  :root { --text: #e6e8ec; --faint: #98a0ae; --page: #15171c; --card: #1d2027; --rule: #333845; --accent: #ff8590; --wash: #3d2227; }
}
body { margin: 0; border-top: 4px solid var(--accent); background: var(--page); color: var(--text); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 2rem 1rem; }
h1 { margin: .25rem 0 1rem; font-size: 1.4rem; line-height: 1.35; font-weight: 600; white-space: pre-wrap; overflow-wrap: anywhere; }
h2 { margin: 1.75rem 0 .5rem; color: var(--faint); font-size: .8rem; letter-spacing: .05em; text-transform: uppercase; }
section + section { margin-top: 2.5rem; }
.kind { margin: 0; color: var(--accent); font-weight: 600; }
figure, ol { margin: 0; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); overflow: hidden; }
figcaption, pre, ol { font: 14px/1.6 ui-monospace, Menlo, Consolas, monospace; overflow-wrap: anywhere; }
figcaption { padding: .6rem 1rem; border-bottom: 1px solid var(--rule); font-weight: 600; }
pre { display: grid; margin: 0; padding: .5rem 0; overflow-x: auto; tab-size: 4; }
pre > span { padding-right: 1rem; }
pre > span::before { content: attr(data-line); display: inline-block; width: 4ch; margin: 0 1rem 0 .5rem; color: var(--faint); text-align: right; }
.fault { background: var(--wash); box-shadow: inset 3px 0 var(--accent); }
mark { background: none; color: var(--accent); font-weight: 700; text-decoration: underline wavy; text-underline-offset: 3px; }
ol { padding: .6rem 1rem; list-style: none; }
pre i { font-style: normal; }
.keyword { color: light-dark(#1b56c4, #8ab4ff); }
.string { color: light-dark(#17703a, #86d9a0); }
a { color: inherit; text-underline-offset: 3px; }
summary { cursor: pointer; }
.comment, .library, footer { color: var(--faint); }
footer { margin-top: 2rem; font-size: .85rem; }
`;

/** The document around a page that `dev` answers with. `content` and `footer` are HTML. */
export function pageShell(title: string, content: string, footer: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<main data-tspages-error>
${content}
<footer>${footer} Only <code>tspages dev</code> shows these details.</footer>
</main>
</body>
</html>
`;
}

/** `items` are `<li>` elements. */
export function list(heading: string, items: string[]): string {
  return items.length > 0 ? `<h2>${heading}</h2>\n<ol>\n${items.join('\n')}\n</ol>` : '';
}
