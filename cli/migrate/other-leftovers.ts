import type { JavaProject } from './java-project.ts';
import type { Templates } from './templates.ts';
import { lineAt, type Todo } from './todo.ts';

const WEB_JAR = /org\.webjars(?:\.\w+)?(?::|<\/groupId>\s*<artifactId>)([\w.-]+)/g;

/** What compiles or is copied, and yet needs the user. */
export function otherLeftovers(project: JavaProject, templates: Templates): Todo[] {
  const webJars = project.matching(/pom\.xml$|\.gradle(\.kts)?$/).flatMap((file) => {
    const text = project.textOf(file);
    return [...text.matchAll(WEB_JAR)]
      .filter(([, name]) => !name!.startsWith('webjars-'))
      .map(({ 1: name, index }) => ({
        what: `The WebJar ${name}: install its npm package, and import it in an asset or serve it with staticFiles.folders`,
        file,
        line: lineAt(text, index),
      }));
  });
  const beans = templates.all.flatMap(({ path, text, pieces }) =>
    pieces.flatMap((piece) => {
      const className = 'name' in piece && piece.name === 'jsp:useBean' ? piece.attributes.get('class') : undefined;
      return className && !className.startsWith('java.')
        ? {
            what: `The bean ${className}: port the class, and import it in the page`,
            file: path,
            line: lineAt(text, piece.start),
          }
        : [];
    }),
  );
  return [
    ...webJars,
    ...beans,
    ...project.links
      .filter((file) => file.startsWith(project.webRoot))
      .map((file) => ({ what: 'Links that were not followed', file })),
    ...[...project.webFiles().keys()]
      .filter((file) => /\.(jspx|tagx)$/.test(file))
      .map((file) => ({ what: "JSP documents: rewrite each in JSP's usual syntax", file })),
    ...project
      .matching(/META-INF\/context\.xml$/)
      .filter((file) => /<(Resource|Realm|Parameter|Environment)\w*\b/.test(project.textOf(file)))
      .map((file) => ({ what: "Tomcat's resources, realms and parameters stay behind", file })),
    ...(project.javaSources().length > 0 ? [] : project.matching(/WEB-INF\/lib\/.*\.jar$/)).map((file) => ({
      what: 'Jars were not read, and no Java came with them: check that none declares a filter',
      file,
    })),
    ...project.otherWebRoots.map((file) => ({
      what: 'Other web roots: migrate each into an application of its own',
      file,
    })),
  ];
}
