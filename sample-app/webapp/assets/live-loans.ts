// Shows the loans that colleagues record, as they do.
const list = document.querySelector<HTMLElement>('#loans')!;

new EventSource(list.dataset.changes!).addEventListener('message', ({ data }: MessageEvent<string>) => {
  const next = Object.assign(document.createElement('div'), { innerHTML: data });
  // The first event repeats the page, and must not replace a button that is being pressed.
  if (next.textContent.trim() !== list.textContent.trim()) list.replaceChildren(...next.childNodes);
});
