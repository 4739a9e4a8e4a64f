import { colour } from '../core/theme.js';

/**
 * An element that paints its `model` on a canvas, again whenever the model, its size or the theme changes.
 * @template Model
 */
export class Chart extends HTMLElement {
  /** @type {Model | undefined} */
  #model;
  #canvas = document.createElement('canvas');
  #tip = document.createElement('output');
  #resizes = new ResizeObserver(() => this.repaint());
  #frame = 0;

  get model() {
    return /** @type {Model} */ (this.#model);
  }

  set model(model) {
    this.#model = model;
    this.repaint();
  }

  connectedCallback() {
    this.#tip.hidden = true;
    this.replaceChildren(this.#canvas, this.#tip);
    this.#resizes.observe(this);
    addEventListener('themechange', this.repaint);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    removeEventListener('themechange', this.repaint);
  }

  repaint = () => {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const { clientWidth: width, clientHeight: height } = this;
      if (!this.#model || !width || !height) {
        return;
      }

      this.#canvas.width = Math.round(width * devicePixelRatio);
      this.#canvas.height = Math.round(height * devicePixelRatio);
      const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
      pen.scale(devicePixelRatio, devicePixelRatio);
      pen.font = `12px ${colour('font')}`;
      this.paint(pen, width, height);
    });
  };

  /** @type {(pen: CanvasRenderingContext2D, width: number, height: number) => void} */
  paint = () => {};

  /**
   * Shows text beside a point, on whichever side has room. Screen readers announce it.
   * @param {string} text empty to hide it
   * @param {number} [x]
   * @param {number} [y]
   */
  showTip(text, x = 0, y = 0) {
    this.#tip.hidden = !text;
    if (this.#tip.value !== text) {
      this.#tip.value = text;
    }

    const { offsetWidth: width, offsetHeight: height } = this.#tip;
    this.#tip.style.left = `${Math.max(0, x + 14 + width > this.clientWidth ? x - 14 - width : x + 14)}px`;
    this.#tip.style.top = `${y - 14 - height < 0 ? y + 14 : y - 14 - height}px`;
  }

  /** @param {MouseEvent} event */
  pointOf(event) {
    const { left, top } = this.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }
}
