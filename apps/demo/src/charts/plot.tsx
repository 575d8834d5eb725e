// Axes for the page's small charts. Both start at 0.
import { formatNumber } from "@multiroute/draw/scene";
import type { ComponentChildren, JSX } from "preact";

const BOX = { width: 360, left: 46, right: 10, top: 8, bottom: 34 };

export interface Scales {
  x(value: number): number;
  y(value: number): number;
}

interface Props {
  readonly title: string;
  readonly height: number;
  readonly xLabel: string;
  readonly yLabel?: string;
  readonly xMost: number;
  readonly yMost: number;
  readonly children: (scales: Scales) => ComponentChildren;
}

/** Round values from 0 up to `most`. */
function ticks(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / 4));
  const step = power * ([1, 2, 5].find((factor) => most / (factor * power) < 5) ?? 10);
  return Array.from({ length: Math.floor(most / step) + 1 }, (_, at) => at * step);
}

function tickText(value: number): string {
  const plain = formatNumber(value, 3);
  return plain.length > 5 ? value.toExponential(1).replace(/\.0|\+/g, "") : plain;
}

export function Plot(props: Props): JSX.Element {
  const { title, height, xLabel, yLabel, children } = props;
  const [xMost, yMost] = [props.xMost || 1, 1.08 * props.yMost || 1];
  const [right, floor] = [BOX.width - BOX.right, height - BOX.bottom];
  const x = (value: number): number => BOX.left + (right - BOX.left) * Math.min(1, value / xMost);
  const y = (value: number): number => floor - (floor - BOX.top) * Math.min(1, value / yMost);
  return (
    <svg class="plot" viewBox={`0 0 ${BOX.width} ${height}`} role="img" aria-label={title}>
      {ticks(yMost).map((value) => (
        <g key={value}>
          <path class="grid" d={`M${BOX.left} ${y(value)}H${right}`} />
          <text x={BOX.left - 6} y={y(value) + 4} text-anchor="end">
            {tickText(value)}
          </text>
        </g>
      ))}
      {ticks(xMost).map((value) => (
        <text key={value} x={x(value)} y={floor + 15} text-anchor="middle">
          {tickText(value)}
        </text>
      ))}
      <text x={x(xMost / 2)} y={height - 3} text-anchor="middle">
        {xLabel}
      </text>
      <text transform={`translate(9 ${y(yMost / 2)}) rotate(-90)`} text-anchor="middle">
        {yLabel}
      </text>
      {children({ x, y })}
    </svg>
  );
}
