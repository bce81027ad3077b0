/** Work for the page writer, where the right output depends on several values taken together. */
export type Step =
  /** Remember this position. */
  | { readonly step: 'openValue' }
  /** Check the output since that position as the start of a URL, if it includes a value. */
  | { readonly step: 'closeUrl'; readonly colon: boolean; readonly image: boolean }
  /** Write `""` if nothing was written since. */
  | { readonly step: 'closeValue' }
  /** Write a stand-in if the attribute's name came out empty. */
  | { readonly step: 'closeName' }
  /** Give the author's `<script>` or `<style>` the request's nonce, if it has one. */
  | { readonly step: 'nonce' };

export type Piece = string | Step;

/** Collects the steps of one text. A value that both opens and closes within it needs none. */
export class StepList {
  readonly #steps: [offset: number, piece: Piece][] = [];
  #openedAt = -1;

  open(offset: number): void {
    this.#openedAt = offset;
  }

  close(offset: number, ...steps: Step[]): void {
    if (this.#openedAt < 0) for (const step of steps) this.add(offset, step);
    this.#openedAt = -1;
  }

  add(offset: number, piece: Piece): void {
    this.#steps.push([offset, piece]);
  }

  /** The text, cut where the steps go. */
  cut(text: string): Piece[] {
    if (this.#openedAt >= 0) this.add(this.#openedAt, { step: 'openValue' });
    const pieces: Piece[] = [];
    let start = 0;
    for (const [offset, step] of this.#steps) {
      if (offset > start) pieces.push(text.slice(start, offset));
      start = Math.max(start, offset);
      pieces.push(step);
    }
    if (start < text.length) pieces.push(text.slice(start));
    return pieces;
  }
}
