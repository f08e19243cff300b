// Pan and zoom, by mouse, touch and keyboard.

class Viewport {
  /** @param {HTMLElement} stage @param {HTMLElement} world @param {() => void} rescaled */
  constructor(stage, world, rescaled) {
    this.stage = stage;
    this.world = world;
    this.rescaled = rescaled;
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    /** The stage's size at the latest fit. */
    this.fittedSize = "";
    /** Whether the latest press became a drag, so that its click is not a choice. */
    this.dragged = false;
    /** @type {Map<number, Point>} */
    this.pointers = new Map();
    stage.addEventListener("pointerdown", (event) => {
      this.dragged = false;
      if (event.button === 0) this.pointers.set(event.pointerId, this.locate(event));
    });
    addEventListener("pointermove", (event) => this.drag(event));
    addEventListener("pointerup", (event) => this.pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
    stage.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), this.locate(event));
      },
      { passive: false },
    );
    stage.addEventListener("keydown", (event) => this.press(event));
  }

  /** @param {MouseEvent} event @returns {Point} */
  locate(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** @param {PointerEvent} event */
  drag(event) {
    const from = this.pointers.get(event.pointerId);
    if (!from) return;
    const to = this.locate(event);
    if (!this.dragged && distance(from, to) < 4) return;
    this.dragged = true;
    const other = [...this.pointers.values()].find((point) => point !== from);
    this.pointers.set(event.pointerId, to);
    if (other) this.zoom(distance(to, other) / (distance(from, other) || 1), other);
    else this.move(this.x + to.x - from.x, this.y + to.y - from.y, this.scale);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[
      event.key
    ];
    const factor = { "+": 1.4, "=": 1.4, "-": 1 / 1.4 }[event.key];
    if (event.ctrlKey || event.metaKey || !(step || factor)) return;
    event.preventDefault();
    if (step) this.move(this.x + step[0], this.y + step[1], this.scale);
    if (factor) this.zoom(factor);
  }

  /** @param {number} factor @param {Point} about The point of the screen that stays put. */
  zoom(factor, about = { x: this.stage.clientWidth / 2, y: this.stage.clientHeight / 2 }) {
    const scale = Math.max(0.01, Math.min(8, this.scale * factor));
    const ratio = scale / this.scale;
    this.move(about.x - (about.x - this.x) * ratio, about.y - (about.y - this.y) * ratio, scale);
  }

  get size() {
    return `${this.stage.clientWidth} ${this.stage.clientHeight}`;
  }

  /** @param {Box} box */
  fit({ left, top, right, bottom }) {
    this.fittedSize = this.size;
    const [width, height] = [this.stage.clientWidth || 1, this.stage.clientHeight || 1];
    const scale = Math.min(1.6, (0.97 * width) / (right - left), (0.97 * height) / (bottom - top));
    this.move((width - (left + right) * scale) / 2, (height - (top + bottom) * scale) / 2, scale);
  }

  /** @param {number} x @param {number} y @param {number} scale */
  move(x, y, scale) {
    const zoomed = scale !== this.scale;
    Object.assign(this, { x, y, scale });
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    if (zoomed) this.rescaled();
  }
}
