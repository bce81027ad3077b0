// Guards that neither a descriptor nor the sources show: Tomcat's valves, and classes that come without their source.
import type { JavaProject } from './java-project.ts';
import { descendants, readXml } from './xml.ts';

const HARMLESS_VALVE = /^org\.apache\.catalina\.valves\.\w*(AccessLog|RemoteIp|ErrorReport|StuckThread|Crawler)/;
const GUARDING_ANNOTATION = /servlet\/annotation\/(WebFilter|ServletSecurity);|\/Enable\w*Security;/;

export function unseenGuards(project: JavaProject): { className: string; file: string }[] {
  const valves = project
    .matching(/META-INF\/context\.xml$/)
    .flatMap((file) =>
      (project.textOf(file).trim() ? descendants(readXml(project.pathOf(file)), 'Valve') : [])
        .map(({ attributes: { className = 'Valve' } }) => ({ className, file }))
        .filter(({ className }) => !HARMLESS_VALVE.test(className)),
    );
  const sources = project.javaSources().map(([file]) => `/${file.replace(/\.\w+$/, '')}`);
  const classes = project.matching(/WEB-INF\/classes\/.*\.class$/).flatMap((file) => {
    const name = file.replace(/.*WEB-INF\/classes\/|\.class$/g, '');
    const hasSource = sources.some((source) => source.endsWith(`/${name.replace(/\$.*/, '')}`));
    const isGuard = !hasSource && GUARDING_ANNOTATION.test(project.bytesOf(file).toString('latin1'));
    return isGuard ? { className: name.replaceAll('/', '.'), file } : [];
  });
  return [...valves, ...classes];
}
