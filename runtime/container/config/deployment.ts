import type { ImportModule, PageLoader } from '../pages/page-loader.ts';
import type { Assets } from '../static/assets.ts';
import type { AppConfig } from './app-config.ts';

/** An application that is ready to be served: its settings, its files and its code. */
export interface Deployment {
  readonly config: AppConfig;
  /** The application's folder, absolute. */
  readonly dir: string;
  /** Absolute. When it is `dir` itself, `src/` is not part of it. */
  readonly documentRoot: string;
  readonly pages: PageLoader;
  /** One more extension that pages have, as the Express engine may be given. */
  readonly pageExtension?: string | undefined;
  readonly assets?: Assets;
  readonly development: boolean;
  readonly modules: {
    /** The modules under a folder of the application, as specifiers for `import`. */
    list(folder: string): string[];
    readonly import: ImportModule;
  };
}
