import { type LegendEntry, swatch } from "@multiroute/draw/scene";
import type { JSX } from "preact";

export function Legend({ entries }: { entries: readonly LegendEntry[] }): JSX.Element {
  return (
    <ul class="legend" aria-label="Legend">
      {entries.map((entry) => (
        <li key={entry.text}>
          <svg viewBox={"node" in entry ? "10 0 20 20" : "0 0 40 20"} aria-hidden="true">
            {swatch(entry).map(({ path, fill, stroke, width, dash }) => (
              <path
                key={path + stroke}
                d={path}
                fill={fill ? `var(--${fill})` : "none"}
                stroke={`var(--${stroke})`}
                stroke-width={width}
                stroke-dasharray={dash?.join(" ")}
              />
            ))}
          </svg>
          {entry.text}
        </li>
      ))}
    </ul>
  );
}
