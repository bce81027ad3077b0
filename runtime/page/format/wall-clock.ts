import { DAY } from './time-zone.ts';

const DAYS_IN_400_YEARS = 146_097;
/** From 1 March of the year 0 to 1 January 1970. A year that starts in March has its leap day last. */
const DAYS_BEFORE_1970 = 719_468;

/** The calendar's fields at a time that has its zone's offset added. It is several times as fast as a `Date`'s getters. */
export class WallClock {
  readonly time: number;
  readonly year: number;
  /** From 0. */
  readonly month: number;
  readonly day: number;
  /** From 0, which is Sunday. */
  readonly weekday: number;
  readonly hour: number;
  /** Since midnight. */
  readonly milliseconds: number;

  constructor(time: number) {
    const days = Math.floor(time / DAY) | 0;
    const cycle = Math.floor((days + DAYS_BEFORE_1970) / DAYS_IN_400_YEARS) | 0;
    const inCycle = days + DAYS_BEFORE_1970 - cycle * DAYS_IN_400_YEARS;
    const leapDays = ((inCycle / 1460) | 0) - ((inCycle / 36_524) | 0) + ((inCycle / 146_096) | 0);
    const years = ((inCycle - leapDays) / 365) | 0;
    const inYear = inCycle - (365 * years + (years >> 2) - ((years / 100) | 0));
    // From March on, every five months have 153 days.
    const sinceMarch = ((5 * inYear + 2) / 153) | 0;
    this.time = time;
    this.year = cycle * 400 + years + (sinceMarch >= 10 ? 1 : 0);
    this.month = (sinceMarch + 2) % 12;
    this.day = inYear - (((153 * sinceMarch + 2) / 5) | 0) + 1;
    this.weekday = (inCycle + 3) % 7;
    this.milliseconds = (time - days * DAY) | 0;
    this.hour = (this.milliseconds / 3_600_000) | 0;
  }
}
