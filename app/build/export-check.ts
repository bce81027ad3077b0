import type { Identifier, Literal, Program } from 'acorn';
import { resolveModule } from '../modules/source-modules.ts';
import { exportNotFound } from '../../compiler/modules/source-error.ts';

interface ModuleShape {
  exports: string[];
  /** It has `export *`, so it may export any name. */
  isOpen: boolean;
}

const nameOf = (node: Identifier | Literal) => (node.type === 'Identifier' ? node.name : String(node.value));

/** Finds imports of names that are not exported, which would otherwise stop the build only when it is started. */
export class ExportCheck {
  /** By the file that the module's specifier resolves to. */
  readonly #modules = new Map<string, ModuleShape>();
  readonly #imports: { importer: string; specifier: string; target: string; name: string }[] = [];

  addEntryPoint(file: string, exports: string[]): void {
    this.#modules.set(file, { exports, isOpen: false });
  }

  addModule(file: string, { body }: Program): void {
    const shape: ModuleShape = { exports: [], isOpen: false };
    this.#modules.set(file, shape);
    for (const statement of body) {
      if (statement.type === 'ExportAllDeclaration') shape.isOpen = true;
      // esbuild has turned every other export into a list of names, and every re-export into an import.
      if (statement.type === 'ExportNamedDeclaration') {
        shape.exports.push(...statement.specifiers.map(({ exported }) => nameOf(exported)));
      }
      if (statement.type !== 'ImportDeclaration') continue;
      const specifier = String(statement.source.value);
      const target = targetOf(specifier, file);
      for (const each of statement.specifiers) {
        if (each.type === 'ImportNamespaceSpecifier') continue;
        const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
        this.#imports.push({ importer: file, specifier, target, name });
      }
    }
  }

  errors(): Error[] {
    return this.#imports.flatMap(({ importer, specifier, target, name }) => {
      const shape = this.#modules.get(target);
      return !shape || shape.isOpen || shape.exports.includes(name) ? [] : exportNotFound(name, specifier, importer);
    });
  }
}

function targetOf(specifier: string, importer: string): string {
  try {
    return resolveModule(specifier, importer) ?? '';
  } catch {
    // A missing module has an error of its own.
    return '';
  }
}
