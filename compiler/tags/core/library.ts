import { libraryOf } from '../definition.ts';
import { catchTag } from './catch.ts';
import { choose, ifTag, otherwise, when } from './conditions.ts';
import { forEach, forTokens } from './loops.ts';
import { out } from './out.ts';
import { remove, set } from './set.ts';
import { importTag, param, redirect, url } from './urls.ts';

/** JSTL's `c:` library. */
export const core = libraryOf({
  out,
  set,
  remove,
  catch: catchTag,
  if: ifTag,
  choose,
  when,
  otherwise,
  forEach,
  forTokens,
  url,
  redirect,
  import: importTag,
  param,
});
