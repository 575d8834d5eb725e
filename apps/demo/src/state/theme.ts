import { PALETTES } from "@multiroute/draw/scene";
import { computed, effect, signal } from "@preact/signals";

type Theme = keyof typeof PALETTES;

const KEY = "multiroute-theme";
const system = matchMedia("(prefers-color-scheme: dark)");

/** A browser may refuse a page its storage. The choice then lasts until the page is closed. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

function preferred(): Theme {
  const stored = storage()?.getItem(KEY);
  if (stored === "light" || stored === "dark") return stored;
  return system.matches ? "dark" : "light";
}

export const theme = signal(preferred());
export const palette = computed(() => PALETTES[theme.value]);

export function switchTheme(): void {
  theme.value = theme.value === "dark" ? "light" : "dark";
  storage()?.setItem(KEY, theme.value);
}

/** The style sheets take their colours from the pictures' palette. */
export function applyTheme(): void {
  system.addEventListener("change", () => {
    theme.value = preferred();
  });
  effect(() => {
    const { style } = document.documentElement;
    style.colorScheme = theme.value;
    for (const [name, colour] of Object.entries(palette.value)) {
      style.setProperty(`--${name}`, colour);
    }
  });
}
