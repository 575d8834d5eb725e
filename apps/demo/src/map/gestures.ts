// Mouse, touch and keys on the picture.
import type { Scene } from "@multiroute/draw/scene";
import type { Camera } from "./camera";

export type Hit = ReturnType<Scene["find"]>;

export interface Handlers {
  pick(hit: Hit): void;
  describe(hit: Hit): string;
}

export const ZOOM_STEP = 1.5;
/** In pixels. */
const CLICK_SLACK = 6;
const REACH = { mouse: 8, finger: 20 };
const KEY_STEP = 60;

const KEYS: Readonly<Record<string, ((camera: Camera) => void) | undefined>> = {
  ArrowLeft: (camera) => camera.move(1, [KEY_STEP, 0]),
  ArrowRight: (camera) => camera.move(1, [-KEY_STEP, 0]),
  ArrowUp: (camera) => camera.move(1, [0, KEY_STEP]),
  ArrowDown: (camera) => camera.move(1, [0, -KEY_STEP]),
  "+": (camera) => camera.move(ZOOM_STEP),
  "=": (camera) => camera.move(ZOOM_STEP),
  "-": (camera) => camera.move(1 / ZOOM_STEP),
  "0": (camera) => camera.fit(),
};

export function attachGestures(frame: HTMLElement, camera: Camera, handlers: Handlers): void {
  const pointers = new Map<number, readonly number[]>();
  let travelled = 0;
  const placeOf = ({ clientX, clientY }: MouseEvent): readonly number[] => {
    const { left, top } = frame.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const hitBy = (event: PointerEvent): Hit => {
    const [x, y] = placeOf(event);
    return camera.find(x, y, event.pointerType === "touch" ? REACH.finger : REACH.mouse);
  };
  const apart = (a: readonly number[], b: readonly number[]): number =>
    Math.hypot(a[0] - b[0], a[1] - b[1]);

  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    travelled = pointers.size > 0 ? Infinity : 0;
    pointers.set(event.pointerId, placeOf(event));
    frame.setPointerCapture(event.pointerId);
  });
  frame.addEventListener("pointermove", (event) => {
    const [before, now] = [pointers.get(event.pointerId), placeOf(event)];
    if (!before) {
      frame.title = handlers.describe(hitBy(event));
      frame.style.cursor = frame.title ? "pointer" : "";
      return;
    }
    pointers.set(event.pointerId, now);
    travelled += apart(before, now);
    if (travelled <= CLICK_SLACK) return;
    const other = [...pointers.values()].find((place) => place !== now);
    const factor = other ? (apart(now, other) || 1) / (apart(before, other) || 1) : 1;
    const shift = now.map((value, axis) => (value - before[axis]) / pointers.size);
    const middle = other?.map((value, axis) => (value + before[axis]) / 2);
    camera.move(factor, shift, middle);
  });
  frame.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled <= CLICK_SLACK) handlers.pick(hitBy(event));
  });
  frame.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  frame.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      camera.move(Math.exp(-pixels / 400), [0, 0], placeOf(event));
    },
    { passive: false },
  );
  frame.addEventListener("keydown", (event) => {
    const action = KEYS[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(camera);
  });
}
