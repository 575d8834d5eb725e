import {
  composeScene,
  type Figure,
  fitView,
  type Palette,
  type Scene,
  type View,
} from "@multiroute/draw/scene";
import { paint } from "./paint";

/** A scene of more shapes is moved as a finished image, and painted again once it is at rest. */
const MOST_LIVE_SHAPES = 600;
const REST_MILLISECONDS = 140;
const ZOOM_LIMITS = [0.5, 2000];

/** A figure on a canvas that fills its frame, and can be moved and zoomed. */
export class Camera {
  private content: { figure: Figure; palette: Palette } | undefined;
  /** Until the user moves the picture, it follows the size of the frame. */
  private moved: View | undefined;
  private painted: { scene: Scene; view: View } | undefined;
  private frameRequest = 0;
  private restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly frame: HTMLElement,
    private readonly canvas: HTMLCanvasElement,
  ) {}

  show(figure: Figure, palette: Palette): void {
    this.content = { figure, palette };
    this.repaint();
  }

  fit(): void {
    this.moved = undefined;
    this.repaint();
  }

  /** Zooms by a factor around a point of the frame, by default its middle, and then shifts. */
  move(factor: number, shift: readonly number[] = [0, 0], around?: readonly number[]): void {
    const fitted = this.fitted();
    if (!fitted) return;
    const view = this.moved ?? fitted;
    const [x, y] = around ?? [fitted.width / 2, fitted.height / 2];
    const [least, most] = ZOOM_LIMITS.map((limit) => limit * fitted.scale);
    const scale = Math.min(most, Math.max(least, view.scale * factor));
    const left = x + ((view.left - x) * scale) / view.scale + shift[0];
    const top = y + ((view.top - y) * scale) / view.scale + shift[1];
    this.moved = { ...fitted, scale, left, top };
    if (this.painted && this.painted.scene.shapes.length > MOST_LIVE_SHAPES) {
      this.slide(this.painted.view, this.moved);
    } else this.repaint();
  }

  find(x: number, y: number, reach: number): ReturnType<Scene["find"]> {
    return this.canvas.style.transform ? undefined : this.painted?.scene.find(x, y, reach);
  }

  repaint(): void {
    clearTimeout(this.restTimer);
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      const fitted = this.fitted();
      if (!fitted || !this.content) return;
      const view = { ...(this.moved ?? fitted), width: fitted.width, height: fitted.height };
      const scene = composeScene(this.content.figure, view);
      paint(this.canvas, scene, view, this.content.palette);
      this.canvas.style.transform = "";
      this.painted = { scene, view };
    });
  }

  private fitted(): View | undefined {
    const { clientWidth, clientHeight } = this.frame;
    return this.content && fitView(this.content.figure, clientWidth, clientHeight);
  }

  private slide(from: View, to: View): void {
    const ratio = to.scale / from.scale;
    const [x, y] = [to.left - ratio * from.left, to.top - ratio * from.top];
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${ratio})`;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.repaint(), REST_MILLISECONDS);
  }
}
