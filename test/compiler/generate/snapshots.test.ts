// Each folder of snapshots/ is a document root. Beside each page or tag file lie the class that runs (.snap) and the
// one that is type-checked (.check.snap). UPDATE_SNAPSHOTS=1 rewrites them.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { analyze } from '../../../compiler/analyze/analyze.ts';
import { siteOfKey } from '../../../compiler/analyze/call-site.ts';
import { checkedModule } from '../../../compiler/check/checked-module.ts';
import { compile } from '../../../compiler/index.ts';
import { findSources } from '../../../compiler/load/find-sources.ts';
import { parse } from '../../../compiler/parse/parse.ts';
import { readSource } from '../../../compiler/parse/read-source.ts';
import { Workspace } from '../../../compiler/workspace.ts';

const CASES = path.join(import.meta.dirname, 'snapshots');

function assertSnapshot(file: string, code: string) {
  if (process.env.UPDATE_SNAPSHOTS === '1') fs.writeFileSync(file, code);
  assert.equal(code, fs.readFileSync(file, 'utf8'));
}

for (const name of fs.readdirSync(CASES)) {
  const dir = path.join(CASES, name);
  for (const source of findSources(dir, dir)) {
    test(`generates the class of ${name}${source}`, () => {
      assertSnapshot(path.join(dir, `${source}.snap`), compile({ path: source }, { dir }).code);
    });

    test(`generates the type checker's class of ${name}${source}`, () => {
      const workspace = new Workspace({ dir, documentRoot: dir });
      const analysis = analyze(parse(readSource(source, workspace)!, workspace), workspace, siteOfKey('html'));
      assertSnapshot(path.join(dir, `${source}.check.snap`), checkedModule(analysis, workspace).code);
    });
  }
}
