import { libraryOf } from '../definition.ts';
import { message, param } from './message.ts';
import * as settings from './settings.ts';
import * as values from './values.ts';

/** JSTL's `fmt:` library. */
export const fmt = libraryOf({ ...values, message, param, ...settings });
