// Pan and zoom, by mouse, touch and keyboard.

import { clamp, distance } from "../layout/geometry.js";

/** @import { Box, Point } from "../layout/geometry.js" */
/** @import { Figure } from "./labels.js" */

/** A drawing is *heavy* if it is slow to paint. It is painted again only after this many milliseconds at rest. */
const PAUSE = 140;

export class Viewport {
  /**
   * @param {HTMLElement} frame The element that stays in place and takes the events.
   * @param {HTMLElement} stage The SVG element that fills the frame.
   * @param {HTMLElement} world The `<g>` element within the stage that holds the drawing.
   * @param {(hasZoomed: boolean) => void} moved Called each time the drawing is painted.
   */
  constructor(frame, stage, world, moved) {
    this.frame = frame;
    this.stage = stage;
    this.world = world;
    this.moved = moved;
    /** The point (a, b) of the drawing is at (x + a * scale, y + b * scale) in the frame. */
    this.x = 0;
    this.y = 0;
    this.scale = 1;
    /** The same three numbers when the drawing was last painted. */
    this.painted = { x: 0, y: 0, scale: 1 };
    this.isHeavy = false;
    this.largestScale = 8;
    this.repainting = 0;
    /** The box that was last fitted to the frame, unless the reader has panned or zoomed since. @type {?Box} */
    this.fitted = null;
    /** Whether the latest press became a drag. If so, the click that ends it must not select anything. */
    this.dragged = false;
    /** @type {Map<number, Point>} */
    this.pointers = new Map();
    frame.addEventListener("pointerdown", (event) => {
      this.dragged = false;
      if (event.button === 0) this.pointers.set(event.pointerId, this.locate(event));
    });
    addEventListener("pointermove", (event) => this.drag(event));
    addEventListener("pointerup", (event) => this.pointers.delete(event.pointerId));
    addEventListener("pointercancel", (event) => this.pointers.delete(event.pointerId));
    frame.addEventListener("wheel", (event) => this.scroll(event), { passive: false });
    stage.addEventListener("keydown", (event) => this.press(event));
  }

  /** Prepares the viewport for a new drawing. @param {Figure} figure */
  suit({ isHeavy = false, isWhole }) {
    this.isHeavy = isHeavy;
    // In the drawing of the whole network, which may be a map, vertices may lie very close together.
    this.largestScale = isWhole ? 150 : 8;
    this.stage.classList.toggle("heavy", isHeavy);
  }

  /** Whether the reader is in the middle of a drag or a zoom. */
  get isBusy() {
    return this.pointers.size > 0 || this.repainting !== 0;
  }

  /** The part of the drawing that is in view. @returns {Box} */
  get window() {
    const { x, y, scale, frame } = this;
    const [left, top] = [-x / scale, -y / scale];
    return { left, top, right: left + frame.clientWidth / scale, bottom: top + frame.clientHeight / scale };
  }

  /** The pointer's position in the frame. @param {MouseEvent} event @returns {Point} */
  locate(event) {
    const { left, top } = this.frame.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }

  /** The pointer's position in the drawing. @param {MouseEvent} event @returns {Point} */
  inFigure(event) {
    const { x, y } = this.locate(event);
    return { x: (x - this.x) / this.scale, y: (y - this.y) / this.scale };
  }

  /** One pointer pans, and two pinch. @param {PointerEvent} event */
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

  /** @param {WheelEvent} event */
  scroll(event) {
    event.preventDefault();
    this.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), this.locate(event));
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

  /** @param {number} factor @param {Point} about The point of the frame that stays put. */
  zoom(factor, about = { x: this.frame.clientWidth / 2, y: this.frame.clientHeight / 2 }) {
    const scale = clamp(this.scale * factor, 0.005, this.largestScale);
    const ratio = scale / this.scale;
    this.move(about.x - (about.x - this.x) * ratio, about.y - (about.y - this.y) * ratio, scale);
  }

  /**
   * Shows all of a box, as large as the frame allows, but at no more than a fifth of `largestScale`.
   * @param {Box} box
   */
  fit(box) {
    const { left, top, right, bottom } = box;
    const [width, height] = [this.frame.clientWidth || 1, this.frame.clientHeight || 1];
    const most = this.largestScale / 5;
    this.scale = Math.min(most, (0.97 * width) / (right - left), (0.97 * height) / (bottom - top));
    this.x = (width - (left + right) * this.scale) / 2;
    this.y = (height - (top + bottom) * this.scale) / 2;
    this.fitted = box;
    this.paint();
  }

  /** Follows a change in the frame's size by fitting the same box again, unless the reader has panned or zoomed. */
  refit() {
    if (this.fitted) this.fit(this.fitted);
    else this.paint();
  }

  /**
   * While a heavy drawing moves, the browser only shifts and stretches the image that it has already painted.
   * @param {number} x @param {number} y @param {number} scale
   */
  move(x, y, scale) {
    Object.assign(this, { x, y, scale, fitted: null });
    if (!this.isHeavy) return this.paint();
    const ratio = scale / this.painted.scale;
    const [across, down] = [x - this.painted.x * ratio, y - this.painted.y * ratio];
    this.stage.style.transform = `translate(${across}px, ${down}px) scale(${ratio})`;
    clearTimeout(this.repainting);
    this.repainting = setTimeout(() => this.paint(), PAUSE);
  }

  paint() {
    const { x, y, scale } = this;
    const hasZoomed = scale !== this.painted.scale;
    clearTimeout(this.repainting);
    this.repainting = 0;
    this.painted = { x, y, scale };
    this.stage.style.transform = "";
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    this.moved(hasZoomed);
  }
}
