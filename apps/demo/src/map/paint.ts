import { FONT, type Palette, type Scene, type View } from "@multiroute/draw/scene";

/** Paints a scene at the screen's own resolution. */
export function paint(canvas: HTMLCanvasElement, scene: Scene, view: View, palette: Palette): void {
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(view.height * devicePixelRatio);
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.lineCap = context.lineJoin = "round";
  for (const { path, fill, stroke, width, dash = [] } of scene.shapes) {
    const outline = new Path2D(path);
    if (fill) {
      context.fillStyle = palette[fill];
      context.fill(outline);
    }
    context.strokeStyle = palette[stroke];
    context.lineWidth = width;
    context.setLineDash(dash);
    context.stroke(outline);
  }
  context.setLineDash([]);
  context.textAlign = "center";
  context.strokeStyle = palette.paper;
  context.lineWidth = 3;
  for (const { text, x, y, size, colour } of scene.labels) {
    context.font = `${size}px ${FONT}`;
    context.fillStyle = palette[colour];
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  }
}
