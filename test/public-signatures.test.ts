// Puts every change to a public signature into the diff, where a reviewer can tell whether it breaks a program.
// `UPDATE_SNAPSHOTS=1 npm test -- public-` rewrites the snapshot.
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { projectRoot, writeFiles } from './support/app.ts';
import { entryPoints } from './support/entry-points.ts';

const snapshot = path.join(import.meta.dirname, 'public-signatures.txt');
// Inside the package, so that its dependencies' types are found.
const folder = path.join(projectRoot, '.tspages/signatures');

/** One report for all entry points, so that a type that several of them reach stands once. */
function report() {
  const lines = entryPoints.map(({ name, types }) => {
    const alias = name.replace(/\W/g, '_');
    return `import * as ${alias} from '../../${types.replace(/\.d\.ts$/, '.js')}';\nexport { ${alias} };`;
  });
  writeFiles(folder, { 'all.d.ts': lines.join('\n') });
  const compilerOptions = { module: 'nodenext', target: 'esnext', types: ['node'], strict: true, skipLibCheck: true };
  const silent = { default: { logLevel: 'none' as never, addToApiReportFile: false } };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.join(projectRoot, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: path.join(folder, 'all.d.ts'),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: ['all.d.ts'] } },
      apiReport: { enabled: true, reportFolder: folder, reportTempFolder: folder, includeForgottenExports: true },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const { succeeded } = Extractor.invoke(config, { localBuild: true, messageCallback: (m) => (m.handled = true) });
  assert.ok(succeeded);
  const [, code] = /^```ts\n(.*)^```/ms.exec(fs.readFileSync(path.join(folder, 'tspages.api.md'), 'utf8'))!;
  return code!.replace(/^ *\/\/.*\n/gm, '').trim() + '\n';
}

test('the public signatures are those of the snapshot', () => {
  const signatures = report();
  if (process.env.UPDATE_SNAPSHOTS) fs.writeFileSync(snapshot, signatures);
  assert.equal(signatures, fs.readFileSync(snapshot, 'utf8'));
});
