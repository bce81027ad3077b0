import { figure } from './report.mjs';

const [WIDTH, LABELS, BARS, ROW] = [720, 200, 450, 24];

/** An SVG of bar groups, each `[title, [[label, value], …]]` with a scale of its own. The first bar of each stands out. */
export function chartOf(title, groups) {
  const shapes = [`<text x="16" y="26" font-size="15" font-weight="600">${title}</text>`];
  let y = 34;
  for (const [heading, bars] of groups) {
    shapes.push(`<text x="16" y="${(y += ROW)}" font-weight="600">${heading}</text>`);
    const longest = Math.max(...bars.map(([, value]) => value));
    for (const [index, [label, value]] of bars.entries()) {
      const width = Math.round((value / longest) * BARS);
      y += ROW;
      shapes.push(
        `<text x="${LABELS - 10}" y="${y}" text-anchor="end">${label}</text>`,
        `<rect x="${LABELS}" y="${y - 13}" width="${width}" height="17" rx="2" fill="${index === 0 ? '#2563eb' : '#9ca3af'}"/>`,
        `<text x="${LABELS + width + 6}" y="${y}">${figure(value)}</text>`,
      );
    }
    y += 10;
  }
  const root = `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 10}" font-family="sans-serif" font-size="13" fill="#111827">`;
  return `${[root, '<rect width="100%" height="100%" fill="#fff"/>', ...shapes, '</svg>'].join('\n')}\n`;
}
