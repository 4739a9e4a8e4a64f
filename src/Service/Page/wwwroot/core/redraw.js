// Lets any module ask for the page to be drawn again, without knowing the views.

let isPending = false;

export function redraw() {
  if (!isPending) {
    isPending = true;
    // Not on an animation frame: a hidden tab gets none, and its title must stay true.
    queueMicrotask(() => {
      isPending = false;
      dispatchEvent(new Event('redraw'));
    });
  }
}
