import type { Part } from 'tspages';
import type { BindingResult } from 'tspages/mvc';
import { z } from 'zod';
import { GENRES } from './books.ts';
import { imageTypeOf, MAX_COVER_MEGABYTES, type Cover } from './covers.ts';

const line = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^\P{Cc}*$/u);

// The messages are in the bundles, under zod's codes: `too_small.title`, `invalid_type.year`.
export const bookForm = z.object({
  title: line,
  author: line,
  year: z.int().min(0).max(9999),
  genre: z.enum(GENRES),
  removeCover: z.boolean(),
});

export type BookForm = z.infer<typeof bookForm>;

/** The uploaded cover, if there is one that will do. What is wrong with any other goes into `result`. */
export async function readCover(upload: Part | undefined, result: BindingResult): Promise<Cover | undefined> {
  if (!upload) return undefined;
  if (upload.getSize() > MAX_COVER_MEGABYTES * 1024 * 1024) {
    result.rejectValue('cover', 'too_big', [MAX_COVER_MEGABYTES]);
    return undefined;
  }
  const image = await upload.bytes();
  const mediaType = imageTypeOf(image);
  if (!mediaType) result.rejectValue('cover', 'invalid_format');
  // A form that comes back cannot keep its file: say so, or the book would be saved without it.
  else if (result.hasErrors()) result.rejectValue('cover', 'choose_again');
  else return { mediaType, image };
  return undefined;
}
